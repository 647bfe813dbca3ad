#include "support/problems/kinship.hpp"

#include <map>
#include <unordered_map>

#include "support/text/text.hpp"

namespace optbench {
namespace {

/// A line a function, which its first word names.
constexpr std::string_view names_of_functions =
    R"(MGH1 MGH21 MW7 MW8 HS1 HS2 S208 S229 ROSENBR SROSENBR extended-rosenbrock
MGH2 MW13 MW14 S202 FREUROTH extended-freudenstein-roth
MGH3 POWELLBS POWELLBSLS
MGH4 BROWNBS
MGH5 S203 S205 BEALE extended-beale
MGH6 MW26 S307 JENSMP
MGH7 MW9 MW10 S247 HELIX
MGH8 MW15 MW16 S334 BARD
MGH9 GAUSSIAN
MGH10 MW18 MEYER3
MGH11 HS25 GULF
MGH12 MW25 S242 S245 box-3d BOX3
MGH13 MGH22 MW11 MW12 S256 powell-singular-near POWELLSG
MGH14 HS38 S258 S260 WOODS
MGH15 MW17 S350 KOWOSB
MGH16 MW27 MW28 BROWNDEN
MGH17 MW36 S358 OSBORNEA
MGH18 BIGGS6
MGH19 MW37 MW38 S379 OSBORNEB
MGH20 MW19 MW20 MW21 MW22 MW23 MW24 S370 S371 WATSON
MGH23 PENALTY1
MGH24 PENALTY2
MGH25 VARDIM
MGH27 MW35 BROWNAL
MGH28 discrete-boundary-value MOREBV BDVALUE
MGH29 INTEGREQ
MGH30 broyden-tridiagonal BROYDN3D BROYDN3DLS
MGH32 MW1 MW2 ARGLINA
MGH33 MW3 MW4 ARGLINB
MGH34 MW5 MW6 ARGLINC
MGH35 MW29 MW30 MW31 MW32 MW33 MW34 CHEBYQAD
BDQRTIC MW39 MW40 MW41 MW42
MW43 MW44 MW45
MANCINO MW46 MW47 MW48 MW49 MW50 MW51
HEART8 MW52 MW53 HEART8LS
BIGGSB1 andrei-biggsb1 andrei-dixon3dq
BRKMCC S314
POWER S291
S311 extended-himmelblau
HS18 S324
HS23 S225
HS24 S232
HS29 S341 S342
HS30 S249
HS31 S337
HS36 S251
HS39 S219 BT9
HS53 S269 BT3
HS57 S327
HS60 S344 S345
HS100 HS100LNP
HS111 S378 HS111LNP
S215 S218
S235 S252
S237 S238
S343 S346)";

/// A line a problem. Copies that one paper's own list holds are not here, since that list is to keep its
/// length.
constexpr std::string_view ids_of_copies =
    R"(MW1 MGH32:N=9:M=45
MW3 MGH33:N=7:M=35
MW5 MGH34:N=7:M=35
MW7 MGH1 MGH21:N=2 S208
MW9 MGH7
MW11 MGH13 MGH22:N=4 POWELLSG:N=4 S256
MW13 MGH2
MW15 MGH8 S334
MW17 MGH15 S350
MW18 MGH10
MW25 MGH12 box-3d
MW26 MGH6
MW27 MGH16
MW29 MGH35:N=6
MW30 MGH35:N=7
MW31 MGH35
MW32 MGH35:N=9
MW33 MGH35:N=10
MW34 MGH35:N=11
MW35 MGH27:N=10
MW37 MGH19
MW39 BDQRTIC:N=8
MW40 BDQRTIC:N=10
MW41 BDQRTIC:N=11
MW42 BDQRTIC:N=12
MGH11 GULF
MGH14 WOODS:N=4
MGH20 S370
MGH22 POWELLSG:N=12
MGH28 discrete-boundary-value:N=10
MGH30 broyden-tridiagonal:N=10)";

using FirstWords = std::map<std::string, std::string, std::less<>>;

FirstWords first_words(std::string_view lines) {
  FirstWords table;
  for (const std::string& line : split(lines, '\n')) {
    const std::vector<std::string> words = split(line, ' ');
    for (const std::string& word : words) table.emplace(word, words.front());
  }
  return table;
}

/// A SIF file is known by its own name. Other files keep their folders, as `a/model.nl` is not `b/model.nl`.
std::string_view without_size(std::string_view name) {
  if (const auto ending = name.rfind(".sif"); ending != std::string_view::npos) {
    const std::string_view rest = name.substr(ending + 4), path = name.substr(0, ending);
    if (rest.empty() || rest.starts_with(':')) return path.substr(path.rfind('/') + 1);
  }
  const auto setting = name.find('=');
  return setting == std::string_view::npos ? name : trimmed(name.substr(0, name.find_last_of(":(", setting)));
}

}  // namespace

std::string function_of(std::string_view problem) {
  static const FirstWords functions = first_words(lower_case(names_of_functions));
  const std::string lower = lower_case(problem);
  const std::string_view name = without_size(lower);
  const auto known = functions.find(name);
  return known != functions.end() ? known->second : std::string(name);
}

std::vector<int> function_numbers(const std::vector<std::string>& problems) {
  std::unordered_map<std::string, int> known;
  std::vector<int> numbers;
  numbers.reserve(problems.size());
  int count = 0;
  for (const std::string& problem : problems) {
    // A problem without a name has no known kin.
    numbers.push_back(problem.empty() ? count : known.try_emplace(function_of(problem), count).first->second);
    if (numbers.back() == count) ++count;
  }
  return numbers;
}

std::string_view original_of(std::string_view id) {
  static const FirstWords originals = first_words(ids_of_copies);
  const auto known = originals.find(id);
  return known != originals.end() ? std::string_view(known->second) : id;
}

}  // namespace optbench
