#include "words.hpp"

#include "lines.hpp"

#include <algorithm>

namespace invert {

bool is_missing(std::string_view cell) {
  return cell.empty() || cell == "NA" || lower_case(cell) == "nan";
}

bool is_like_number(std::string_view word) {
  const std::string lowered = lower_case(word);
  return lowered.find_first_of(digits) < lowered.find_first_of("abcdefghijklmnopqrstuvwxyz") ||
         is_missing(word) || lowered.ends_with("inf") || word == "#N/A" ||
         (word.starts_with('#') && word.find_last_of("!?#") == word.size() - 1);
}

bool is_like_row(std::string_view text) {
  const auto words = split_words(text, any_gap);
  const auto numbers = std::count_if(words.begin(), words.end(), is_like_number);
  return 2 * numbers > std::ssize(words) || (numbers > 0 && text.find_first_of(",;\t") == 0) ||
         (numbers > 1 && is_like_number(words[0]) && is_like_number(words[1]));
}

bool counts_up(std::span<const std::string_view> words) {
  const std::size_t first = words[0] == "1";
  std::size_t k = 0;
  return std::ranges::all_of(words, [&](auto word) { return word == std::to_string(first + k++); });
}

char role_of(std::string_view name) {
  const std::string lowered = lower_case(name);
  char role = '?';
  for (const std::string_view word : split_words(lowered, " _-.()#%")) {
    if (word.starts_with("low") || word.starts_with("sub") || word == "below" || word == "dl" ||
        word == "l") {
      return 'l';
    }
    if (word.starts_with("up") || word.starts_with("sup") || word == "above" || word == "du" ||
        word == "u") {
      return 'u';
    }
    role = word.starts_with("diag") || word == "main" || word == "d" ? 'd' : role;
  }
  return role;
}

} // namespace invert
