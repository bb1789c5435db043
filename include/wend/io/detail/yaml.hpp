#pragma once

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/mark.h>
#include <yaml-cpp/parser.h>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <initializer_list>
#include <map>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/core/limits.hpp"
#include "wend/io/detail/text.hpp"

namespace wend::detail {

/// A node of a YAML document. It is built from yaml-cpp's events, because `YAML::Load` bounds neither size nor depth,
/// takes several times the memory, and cannot record which keys were read.
struct YamlValue {
  enum class Kind : std::uint8_t { nothing, text, list, map };

  Kind kind = Kind::nothing;
  std::size_t line = 0;
  std::string text{};
  std::vector<YamlValue> items{};  ///< A map's keys and values alternate.

  /// What the reader has done with the value of a key. `YamlFile::require_all_read` refuses what was left unread.
  enum class Use : std::uint8_t { unread, read, ignored };
  mutable Use use = Use::unread;

  /// The value of a key, without marking it as read. It is null if the key is absent or has no value.
  [[nodiscard]] const YamlValue* peek(std::string_view key) const {
    const YamlValue* const value = entry(key);
    return value != nullptr && value->kind != Kind::nothing ? value : nullptr;
  }

  /// Like `peek`, but it marks the value as read. A key without a value stays unread, so it is refused later.
  [[nodiscard]] const YamlValue* find(std::string_view key) const {
    const YamlValue* const value = peek(key);
    if (value != nullptr) value->use = Use::read;
    return value;
  }

  /// Like `find`, but a key without a value is accepted. That suits a list, which is then empty.
  [[nodiscard]] const YamlValue* find_optional(std::string_view key) const {
    if (const YamlValue* const value = entry(key)) value->use = Use::read;
    return peek(key);
  }

  /// Accepts keys that cannot affect geometry, frames or limits, whatever they hold.
  void ignore(std::initializer_list<std::string_view> keys) const {
    for (const std::string_view key : keys) {
      if (const YamlValue* const value = entry(key)) value->use = Use::ignored;
    }
  }

  /// The value of a key, even if it is blank. It is null if the key is absent.
  [[nodiscard]] const YamlValue* entry(std::string_view key) const {
    for (std::size_t index = 0; kind == Kind::map && index + 1 < items.size(); index += 2) {
      if (items[index].text == key) return &items[index + 1];
    }
    return nullptr;
  }
};

inline constexpr const char* too_many_values = "has more than the limit of 4,000,000 values";

/// Builds a `YamlValue` from yaml-cpp's events, and enforces the limits on size and depth as they arrive.
class YamlBuilder final : public YAML::EventHandler {
 public:
  explicit YamlBuilder(const std::filesystem::path& file) : file_{file} {}

  /// The only document of the file that is not empty.
  [[nodiscard]] YamlValue document() && { return std::move(document_); }

  /// At a token that it cannot place, yaml-cpp would start empty documents for ever.
  void OnDocumentStart(const YAML::Mark& mark) override {
    if (std::exchange(document_start_, mark.pos) == mark.pos)
      throw FileError{file_, line_of(mark), "is not valid YAML: this line belongs to nothing above it"};
  }

  /// Refuses a second document. A line that is indented less than the first begins one, just as `---` does.
  void OnDocumentEnd() override {
    YamlValue done = std::move(std::exchange(open_[0].value.items, {})[0]);
    if (done.kind == YamlValue::Kind::nothing) return;
    if (document_.kind != YamlValue::Kind::nothing)
      throw FileError{file_, done.line,
                      "a second document begins here, but a file must hold one; remove the '---' above it, or "
                      "indent the first line as this one is"};
    document_ = std::move(done);
  }

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    open(YamlValue::Kind::nothing, mark, "", anchor);
    close();
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& text) override {
    open(YamlValue::Kind::text, mark, tag, anchor);
    open_.back().value.text = text;
    close();
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value) override {
    open(YamlValue::Kind::list, mark, tag, anchor);
  }

  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value) override {
    open(YamlValue::Kind::map, mark, tag, anchor);
  }

  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) throw FileError{file_, line_of(mark), "an alias refers to a value that holds it"};
    count_copy(found->second, line_of(mark), open_.size());
    open_.back().value.items.push_back(found->second);
  }

  [[nodiscard]] static std::size_t line_of(const YAML::Mark& mark) {
    return static_cast<std::size_t>(max_of(mark.line + 1, 0));
  }

 private:
  struct OpenValue {
    YamlValue value;
    YAML::anchor_t anchor = YAML::NullAnchor;
  };

  void require_distinct_keys(const YamlValue& map) const {
    std::map<std::string_view, std::size_t> seen;
    for (std::size_t index = 0; index < map.items.size(); index += 2) {
      const YamlValue& key = map.items[index];
      const auto [first, is_new] = seen.emplace(key.text, key.line);
      if (!is_new)
        throw FileError{
            file_, key.line,
            "the key " + in_quotes(key.text) + " is already given on line " + std::to_string(first->second)};
    }
  }

  void count(std::size_t values, std::size_t line, std::size_t depth) {
    values_ += values;
    if (values_ > limits::yaml_values) throw FileError{file_, line, too_many_values};
    if (depth > limits::yaml_nesting) throw FileError{file_, line, "nests deeper than the limit of 32"};
  }

  /// Counts an alias as a full copy, so that nested aliases (the "billion laughs") cannot exhaust memory.
  void count_copy(const YamlValue& value, std::size_t line, std::size_t depth) {
    constexpr std::size_t letters_per_value = 64;  // About as many bytes as a value itself takes.
    count(1 + value.text.size() / letters_per_value, line, depth);
    for (const YamlValue& item : value.items) count_copy(item, line, depth + 1);
  }

  void open(YamlValue::Kind kind, const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor) {
    // An application's own tag, such as `!degrees` or `!include`, changes what a value means.
    if (tag.size() > 1 && !tag.starts_with("tag:yaml.org,2002:"))
      throw FileError{file_, line_of(mark), "has the tag " + in_quotes(tag) + ", which Wend does not support"};
    count(1, line_of(mark), open_.size());
    open_.push_back({{kind, line_of(mark)}, anchor});
  }

  void close() {
    OpenValue done = std::move(open_.back());
    open_.pop_back();
    if (done.value.kind == YamlValue::Kind::map) require_distinct_keys(done.value);
    if (done.anchor != YAML::NullAnchor) {
      count_copy(done.value, done.value.line, open_.size());
      anchors_[done.anchor] = done.value;
    }
    open_.back().value.items.push_back(std::move(done.value));
  }

  const std::filesystem::path& file_;
  std::vector<OpenValue> open_{1};
  std::map<YAML::anchor_t, YamlValue> anchors_;
  std::size_t values_ = 0;
  YamlValue document_;
  int document_start_ = -1;
};

/// A YAML file whose root is a map. Its accessors report errors with the file's name and the line.
class YamlFile {
 public:
  YamlFile(std::string bytes, std::filesystem::path file) : file_{std::move(file)} {
    if (bytes.size() > limits::yaml_bytes) throw FileError{file_, "is larger than the limit of 16 MiB for YAML"};
    const std::string text = prepared(std::move(bytes));
    refuse_excess_in_brackets(text);
    std::istringstream stream{text};
    YamlBuilder builder{file_};
    try {
      for (YAML::Parser parser{stream}; parser.HandleNextDocument(builder);) {
      }
    } catch (const YAML::Exception& error) {
      if (error.msg == YAML::ErrorMsg::DOC_IN_SCALAR || error.msg == YAML::ErrorMsg::EOF_IN_SCALAR)
        throw FileError{file_, "is not valid YAML: a quote is not closed"};
      const std::size_t line = YamlBuilder::line_of(error.mark);
      refuse_tabs(text, line);
      throw FileError{file_, line, "is not valid YAML: " + error.msg};
    }
    root_ = std::move(builder).document();
    require_map(root_, "the file");
  }

  [[nodiscard]] const std::filesystem::path& file() const { return file_; }
  [[nodiscard]] const YamlValue& root() const { return root_; }
  [[noreturn]] void fail(const YamlValue& where, const std::string& cause) const {
    throw FileError{file_, where.line, cause};
  }

  /// Runs `build`, and reports a value that the library refuses at the line of `where`.
  template <std::invocable Build>
  auto at(const YamlValue& where, const Build& build) const {
    return with_location(file_, where.line, build);
  }

  [[nodiscard]] const YamlValue& required(std::string_view key) const {
    const YamlValue* const value = root_.find(key);
    if (value == nullptr) throw FileError{file_, "the key '" + std::string{key} + "' is missing"};
    return *value;
  }

  void require_map(const YamlValue& value, const std::string& what) const {
    if (value.kind != YamlValue::Kind::map) fail(value, what + " must hold lines of 'key: value'");
  }

  /// Refuses the first key under `value` that was neither read nor ignored, unless `says_nothing` holds for its value.
  template <std::predicate<const YamlValue&> SaysNothing>
  void require_all_read(const YamlValue& value, const std::string& owner, const SaysNothing& says_nothing) const {
    if (value.kind == YamlValue::Kind::list) {
      for (const YamlValue& item : value.items) require_all_read(item, owner, says_nothing);
      return;
    }
    for (std::size_t index = 0; index < value.items.size(); index += 2) {
      const YamlValue& key = value.items[index];
      const YamlValue& held = value.items[index + 1];
      if (held.use == YamlValue::Use::read) require_all_read(held, key.text, says_nothing);
      if (held.use != YamlValue::Use::unread) continue;
      if (held.kind == YamlValue::Kind::nothing) fail(key, "the key " + in_quotes(key.text) + " has no value");
      if (!says_nothing(held)) fail(key, owner + " has " + in_quotes(key.text) + ", which Wend does not support");
    }
  }

  [[nodiscard]] double number(const YamlValue& value, const std::string& what) const {
    const std::optional<double> parsed = parse_number(trimmed(plain_text(value.text)));
    if (!parsed || !std::isfinite(*parsed))
      fail(value,
           what + (value.text.empty() ? "" : " is " + in_quotes(value.text) + ", but") + " must be a finite number");
    return *parsed;
  }

  /// The items of a list of a bounded length. `form` shows the user what the list should look like.
  [[nodiscard]] const std::vector<YamlValue>& list(const YamlValue& value, const std::string& what,
                                                   const std::string& form, std::size_t min_count = 0,
                                                   std::size_t max_count = limits::yaml_values) const {
    if (value.kind != YamlValue::Kind::list || value.items.size() < min_count || value.items.size() > max_count)
      fail(value, what + " must be " + form);
    return value.items;
  }

  [[nodiscard]] std::vector<double> numbers(const YamlValue& value, const std::string& what, const std::string& form,
                                            std::size_t min_count, std::size_t max_count) const {
    std::vector<double> result;
    for (const YamlValue& item : list(value, what, form, min_count, max_count)) {
      if (item.kind != YamlValue::Kind::text) fail(item, what + " must be " + form);
      result.push_back(number(item, "a value of " + what));
    }
    return result;
  }

 private:
  /// The bytes as they go to yaml-cpp, which decodes UTF-16 and UTF-32 by itself and lets any other byte through.
  [[nodiscard]] static std::string prepared(std::string bytes) {
    using namespace std::string_view_literals;
    // Zeros belong to characters of several bytes, which must not be edited byte by byte.
    if (bytes.find('\0') == std::string::npos) {
      bytes = plain_text(std::move(bytes));
      // yaml-cpp keeps all the tokens of a JSON object in memory, in case it is a key, unless a marker comes first.
      if (bytes.starts_with('{')) bytes.insert(0, "--- ");
    }
    // yaml-cpp reports a quote that is never closed only if the file does not end in a line break.
    const std::size_t blank_tail = bytes.find_last_not_of(" \t\r\n\0"sv) + 1;
    bytes.resize(min_of(bytes.find_first_not_of('\0', blank_tail), bytes.size()));
    return bytes;
  }

  /// Reports a tab on the line of an error or the line above. It is the likely cause, and yaml-cpp does not say so.
  void refuse_tabs(std::string_view text, std::size_t error_line) const {
    for (std::size_t line = 1; line <= error_line && !text.empty(); ++line) {
      const std::string_view indent = text.substr(0, text.find_first_not_of(" \t"));
      if (line + 1 >= error_line && indent.find('\t') != std::string_view::npos)
        throw FileError{file_, line, "is indented with a tab, but YAML takes only spaces"};
      text.remove_prefix(min_of(text.find('\n'), text.size() - 1) + 1);
    }
  }

  /// Applies the limits to flow collections before parsing. yaml-cpp scans one to its end, at hundreds of bytes for a
  /// value, before it sends any event. In such a collection, each value follows a bracket or a comma.
  void refuse_excess_in_brackets(std::string_view text) const {
    // Brackets in quotes are counted too, so this is generous. `YamlBuilder` applies the exact limit.
    constexpr std::size_t max_depth = 100 * limits::yaml_nesting;
    LineReader lines{text, file_};
    std::size_t depth = 0;
    std::size_t values = 0;
    while (const auto line = lines.next()) {
      for (const char letter : line->starts_with('#') ? std::string_view{} : *line) {
        if (letter == '[' || letter == '{' || letter == ',') ++values;
        if (letter == '[' || letter == '{') ++depth;
        if ((letter == ']' || letter == '}') && depth > 0) --depth;
        if (depth > max_depth) lines.fail("nests deeper than the limit of 32");
      }
      if (values > limits::yaml_values) lines.fail(too_many_values);
    }
  }

  std::filesystem::path file_;
  YamlValue root_;
};

}  // namespace wend::detail
