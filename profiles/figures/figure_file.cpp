#include "profiles/figures/figure_file.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include "profiles/costs/operations.hpp"
#include "profiles/figures/pgfplots.hpp"
#include "profiles/gnuplot/gnuplot.hpp"
#include "support/text/escape.hpp"

namespace optbench::figures {
namespace {

ImageDrawer& image_drawer() {
  static ImageDrawer drawer;
  return drawer;
}

void save(const std::filesystem::path& file, const std::string& content) {
  std::error_code reported_below;
  if (file.has_parent_path()) std::filesystem::create_directories(file.parent_path(), reported_below);
  std::ofstream out(file, std::ios::binary);
  const bool opened = out.is_open();
  out << content;
  out.close();
  if (out) return;
  const std::string message = fmt::format("cannot write {}: {}", file.string(), std::strerror(errno));
  // Half a table would pass for a whole one.
  if (opened) std::filesystem::remove(file, reported_below);
  throw std::runtime_error(message);
}

std::string as_csv(const Table& data) {
  std::ostringstream out;
  write_table(out, data, TableFormat::csv);
  return out.str();
}

}  // namespace

void set_image_drawer(ImageDrawer drawer) { image_drawer() = std::move(drawer); }

bool can_draw_images() { return image_drawer() || has_gnuplot(); }

std::string draw_image(const Figure& figure, Image image, const ImageDrawer& drawer) {
  const ImageDrawer& chosen = drawer ? drawer : image_drawer();
  std::string bytes = chosen ? chosen(figure, image) : draw_with_gnuplot(figure, image);
  if (image == Image::svg && !figure.description.empty()) {
    bytes.insert(bytes.find('>', bytes.find("<svg")) + 1,
                 "\n<desc>" + escape_html(figure.description) + "</desc>");
  }
  return bytes;
}

void check_figure_file(const std::filesystem::path& file) {
  const std::string extension = name_key(file.extension().string());
  for (const char* known : {".svg", ".png", ".pdf", ".tex", ".csv"}) {
    if (extension == known) return;
  }
  throw std::invalid_argument(fmt::format(
      "cannot tell the format of '{}'; end its name in .svg, .png, .pdf, .tex or .csv", file.string()));
}

std::string write_figure(const Figure& figure, const std::function<Table()>& data,
                         const std::filesystem::path& file, const ImageDrawer& drawer) {
  check_figure_file(file);
  const std::string extension = name_key(file.extension().string());
  if (extension == ".csv") {
    save(file, as_csv(data()));
  } else if (extension == ".tex") {
    save(file, draw_with_pgfplots(figure));
  } else if (drawer || can_draw_images()) {
    const Image image = extension == ".svg" ? Image::svg : extension == ".png" ? Image::png : Image::pdf;
    save(file, draw_image(figure, image, drawer));
  } else {
    // The extension is added, not replaced: costs.svg must not overwrite costs.csv.
    save(file.string() + ".csv", as_csv(data()));
    return fmt::format(
        "gnuplot is not installed (on Debian: gnuplot-nox), so {0} was not drawn; its data is in {0}.csv",
        file.string());
  }
  return "";
}

}  // namespace optbench::figures
