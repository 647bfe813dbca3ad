# A script: writes OUTPUT, the source of embedded_file(), from the comma-separated FILES below ROOT.
string(REPLACE "," ";" files "${FILES}")
set(entries "")
foreach(path IN LISTS files)
  file(READ ${ROOT}/${path} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND entries "  if (path == \"${path}\") return \"${bytes}\"sv;\n")
endforeach()
file(WRITE ${OUTPUT} "#include <stdexcept>
#include <string>

#include \"harness/store/embedded_files.hpp\"

std::string_view optbench::embedded_file(std::string_view path) {
  using namespace std::string_view_literals;
${entries}  throw std::out_of_range(\"no embedded file is named \" + std::string(path));
}
")
