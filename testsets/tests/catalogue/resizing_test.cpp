#include "testsets/catalogue/resizing.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "testsets/tests/catalogue/evaluation.hpp"

namespace optbench::catalogue_tests {
namespace {

std::string at_size(const std::string& id, int n) {
  return resized(built_in_catalogue(), id, n).value_or("none");
}

TEST(Resizing, TakesTheAllowedSizeOfABuiltInProblemWhoseNIsNearest) {
  EXPECT_EQ(at_size("ARWHEAD:N=15", 1000), "ARWHEAD:N=1000");
  EXPECT_EQ(at_size("WOODS:N=4", 103), "WOODS:N=104");
  EXPECT_EQ(at_size("HAGER2:N=10", 201), "HAGER2:N=100");
  EXPECT_EQ(at_size("MGH20:N=6", 50), "MGH20:N=31");
  EXPECT_EQ(at_size("BDQRTIC:N=10", 3), "BDQRTIC:N=5");
  for (const char* id : {"MGH20:N=6", "HS6", "MGH6:M=10"}) EXPECT_EQ(at_size(id, 63), "none") << id;
  EXPECT_EQ(at_size("MGH6:M=10", 2), "none");
}

TEST(Resizing, TakesTheSizesThatAFileListsTogether) {
  const std::string path =
      std::filesystem::temp_directory_path() / ("optbench-grid-" + std::to_string(getpid()) + ".SIF");
  std::ofstream(path) << R"(NAME          GRID
*IE P                   4              $-PARAMETER
*IE Q                   5              $-PARAMETER
*IE P                   10             $-PARAMETER
 IE P                   2              $-PARAMETER
*IE Q                   30             $-PARAMETER
 IE Q                   2              $-PARAMETER
 RE C                   1.0            $-PARAMETER
 IE 1                   1
 I* N         P                        Q
VARIABLES
 DO I         1                        N
 X  X(I)
 ND
ENDATA
)";
  EXPECT_EQ(at_size(path, 5), path);
  EXPECT_EQ(at_size(path + ":P=3:C=2", 40), path + ":P=4:Q=5:C=2");
  EXPECT_EQ(at_size(path, 100), "none");
  EXPECT_EQ(at_size(path, 200), path + ":P=10:Q=30");
  std::filesystem::remove(path);
}

}  // namespace
}  // namespace optbench::catalogue_tests
