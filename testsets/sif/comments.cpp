#include "testsets/sif/comments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdint>
#include <set>
#include <vector>

#include "support/text/text.hpp"
#include "testsets/sif/cards.hpp"

namespace optbench::sif {
namespace {

constexpr std::string_view source_prefix = "SIF ";

std::string_view leading_classification(std::string_view text) {
  const std::string_view code =
      text.substr(0, text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-"));
  return std::ranges::count(code, '-') >= 3 ? code : std::string_view();
}

struct SizeCard {
  std::string name;
  std::int64_t value = 0;
  bool is_comment = false;
};

std::vector<SizeCard> size_cards(std::string_view text) {
  std::vector<SizeCard> cards;
  for (auto at = text.find(settable_mark); at != std::string_view::npos;
       at = text.find(settable_mark, at + 1)) {
    const std::size_t start = text.rfind('\n', at) + 1;
    const Card card{.text = std::string(text.substr(start, at - start))};
    const auto value = parse_integer(card.field(4));
    if (card.code() == "IE" && value)
      cards.push_back({std::string(card.field(2)), *value, text[start] == '*'});
  }
  return cards;
}

}  // namespace

std::string_view classification_in(std::string_view text) {
  constexpr std::string_view word = " classification ";
  // The word may also occur in the problem's description.
  for (auto at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
    const std::string_view code = leading_classification(trimmed(text.substr(at + word.size(), 40)));
    if (!code.empty()) return code;
  }
  return {};
}

std::string source_text(std::string_view name, std::string_view classification) {
  return std::string(trimmed(fmt::format("{}{} {}", source_prefix, name, classification)));
}

std::string_view classification_of_source(std::string_view source) {
  return source.starts_with(source_prefix) ? leading_classification(source.substr(source.rfind(' ') + 1))
                                           : "";
}

std::string suggested_sizes(std::string_view text) {
  struct Choice {
    std::string name;
    bool is_settable = false;
    std::set<std::int64_t> values;
  };
  std::vector<Choice> sizes;
  for (const SizeCard& card : size_cards(text)) {
    auto size = std::ranges::find(sizes, card.name, &Choice::name);
    if (size == sizes.end()) size = sizes.insert(size, {card.name});
    size->values.insert(card.value);
    size->is_settable = size->is_settable || !card.is_comment;
  }
  std::vector<std::string> pieces;
  for (const Choice& size : sizes) {
    if (size.is_settable && size.values.size() > 1)
      pieces.push_back(fmt::format("{}={}", size.name, fmt::join(size.values, ",")));
  }
  return joined(pieces, " ");
}

std::vector<Size> listed_sizes(std::string_view text) {
  const std::vector<SizeCard> cards = size_cards(text);
  Size own;
  for (const SizeCard& card : cards) {
    if (!card.is_comment) own[card.name] = card.value;
  }
  std::vector<Size> listed(1);
  for (const SizeCard& card : cards) {
    if (!card.is_comment || !own.contains(card.name)) continue;
    if (listed.back().contains(card.name)) listed.emplace_back();
    listed.back()[card.name] = card.value;
  }
  // In this order a size comes before all that exceed it in every value.
  std::set<Size> sizes = {own};
  for (Size& size : listed) {
    size.insert(own.begin(), own.end());
    sizes.insert(size);
  }
  return sizes.size() > 1 ? std::vector(sizes.begin(), sizes.end()) : std::vector<Size>();
}

}  // namespace optbench::sif
