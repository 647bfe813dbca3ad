#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "profiles/figures/figure.hpp"
#include "support/tables/table.hpp"

namespace optbench::figures {

enum class Image { svg, png, pdf };

/// Returns the bytes of the image.
using ImageDrawer = std::function<std::string(const Figure&, Image)>;

/// Puts another drawing program in gnuplot's place; an empty one brings gnuplot back.
void set_image_drawer(ImageDrawer drawer);
bool can_draw_images();
std::string draw_image(const Figure& figure, Image image, const ImageDrawer& drawer = {});

/// Throws std::invalid_argument unless `write_figure` knows the extension.
void check_figure_file(const std::filesystem::path& file);
/// As `write_profile`, for any figure; `data` gives what its CSV holds.
[[nodiscard]] std::string write_figure(const Figure& figure, const std::function<Table()>& data,
                                       const std::filesystem::path& file, const ImageDrawer& drawer = {});

}  // namespace optbench::figures
