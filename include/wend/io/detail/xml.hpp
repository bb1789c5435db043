#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include <tinyxml2.h>
#include "wend/core/limits.hpp"
#include "wend/core/state.hpp"
#include "wend/io/detail/text.hpp"

namespace wend::detail {

using XmlElement = tinyxml2::XMLElement;

/// The child elements that have a name, or all of them if `name` is null.
[[nodiscard]] inline std::vector<const XmlElement*> children_of(const XmlElement& parent, const char* name = nullptr) {
  std::vector<const XmlElement*> children;
  for (const XmlElement* child = parent.FirstChildElement(name); child != nullptr;
       child = child->NextSiblingElement(name))
    children.push_back(child);
  return children;
}

/// The trimmed value of an attribute, which is empty if the attribute is absent.
[[nodiscard]] inline std::string attribute_of(const XmlElement& element, const char* name) {
  const char* const value = element.Attribute(name);
  return value != nullptr ? std::string{trimmed(value, " \t\n")} : "";
}

/// All the text directly in an element, which comments may interrupt.
[[nodiscard]] inline std::string text_of(const XmlElement& element) {
  std::string text;
  for (const tinyxml2::XMLNode* node = element.FirstChild(); node != nullptr; node = node->NextSibling()) {
    if (node->ToText() != nullptr || node->ToUnknown() != nullptr) text.append(node->Value()).push_back(' ');
  }
  return text;
}

/// Whether a name is in a list of names with spaces between them.
[[nodiscard]] inline bool is_among(std::string_view name, std::string_view names) {
  for (std::string_view word = take_word(names); !word.empty(); word = take_word(names)) {
    if (word == name) return true;
  }
  return false;
}

/// Whether a name is in another program's namespace.
[[nodiscard]] inline bool has_prefix(std::string_view name) { return name.find(':') != std::string_view::npos; }

/// Calls `visit` with an element and with each of its descendants, and with the depth of each.
template <std::invocable<const XmlElement&, std::size_t> Visit>
void for_each_element(const XmlElement& element, const Visit& visit, std::size_t depth = 1) {
  visit(element, depth);
  for (const XmlElement* child = element.FirstChildElement(); child != nullptr; child = child->NextSiblingElement())
    for_each_element(*child, visit, depth + 1);
}

/// An XML file. Its accessors report errors with the file's name and the line, and they record what was read, so that a
/// parser can refuse the rest. TinyXML-2 knows only the five predefined entities, so no other is fetched or expanded.
class XmlFile {
 public:
  XmlFile(std::string bytes, std::filesystem::path file, const std::string& root_name) : file_{std::move(file)} {
    // TinyXML-2 takes the bytes as they are, but it would stop at the first zero of UTF-16.
    if (bytes.find('\0') != std::string::npos) throw FileError{file_, not_utf8};
    std::string text = plain_text(std::move(bytes));
    blank_declaration(text);
    const tinyxml2::XMLError error = document_.Parse(text.data(), text.size());
    refuse_entities(text, error != tinyxml2::XML_SUCCESS);
    if (error != tinyxml2::XML_SUCCESS)
      throw FileError{file_, static_cast<std::size_t>(document_.ErrorLineNum()), cause_of(error)};
    if (document_.RootElement() == nullptr) throw FileError{file_, "is not XML: it has no element"};
    if (root().Name() != root_name)
      fail(root(), "begins with " + tag_of(root()) + ", but must begin with <" + root_name + ">");
    if (const XmlElement* const second = root().NextSiblingElement())
      fail(*second, "has more after the end of <" + root_name + ">");
    for_each_element(root(), [&](const XmlElement& element, std::size_t depth) {
      if (depth > limits::xml_nesting) fail(element, too_deep);
    });
  }

  [[nodiscard]] const std::filesystem::path& file() const { return file_; }
  [[nodiscard]] const XmlElement& root() const { return *document_.RootElement(); }

  [[nodiscard]] static std::size_t line_of(const XmlElement& element) {
    return static_cast<std::size_t>(element.GetLineNum());
  }

  [[noreturn]] void fail(const XmlElement& where, const std::string& cause) const {
    throw FileError{file_, line_of(where), cause};
  }

  /// Like `attribute_of`, but it marks the attribute as read.
  [[nodiscard]] std::string attribute(const XmlElement& element, const char* name) const {
    read_.insert(element.FindAttribute(name));
    return attribute_of(element, name);
  }

  /// The value of an attribute that is required.
  [[nodiscard]] std::string text(const XmlElement& element, const char* name) const {
    std::string value = attribute(element, name);
    if (value.empty()) fail(element, tag_of(element) + " has no '" + name + "'");
    return value;
  }

  [[nodiscard]] std::vector<const XmlElement*> children(const XmlElement& parent, const char* name = nullptr) const {
    std::vector<const XmlElement*> all = children_of(parent, name);
    read_.insert(all.begin(), all.end());
    return all;
  }

  /// The only child of a name, or null if there is none. An exact repetition of it is tolerated.
  [[nodiscard]] const XmlElement* child(const XmlElement& parent, const char* name) const {
    const std::vector<const XmlElement*> all = children(parent, name);
    for (std::size_t index = 1; index < all.size(); ++index) {
      if (!all[index]->NoChildren() || !all[0]->NoChildren() || !all[index]->ShallowEqual(all[0]))
        fail(*all[index], tag_of(parent) + " has more than one <" + name + ">");
      ignore(*all[index]);
    }
    return all.empty() ? nullptr : all[0];
  }

  [[nodiscard]] const XmlElement& required(const XmlElement& parent, const char* name) const {
    const XmlElement* const found = child(parent, name);
    if (found == nullptr) fail(parent, tag_of(parent) + " has no <" + name + ">");
    return *found;
  }

  /// Accepts an element that cannot affect geometry, frames or limits, whatever it holds.
  void ignore(const XmlElement& element) const { ignored_.insert(&element); }

  /// Refuses any element or attribute under `element` that was neither read nor ignored. Attributes with a `harmless`
  /// name are accepted, and so are those with the prefix of another program's namespace.
  void require_all_read(const XmlElement& element, std::string_view harmless) const {
    require_attributes_read(element, harmless);
    refuse_stray_markup(element);
    for (const XmlElement* const one : children_of(element)) {
      if (ignored_.contains(one)) continue;
      if (!read_.contains(one))
        fail(*one,
             tag_of(element) + " has " + tag_of(*one) + ", which Wend does not know; mend its name, or remove it");
      require_all_read(*one, harmless);
    }
  }

  void require_attributes_read(const XmlElement& element, std::string_view harmless) const {
    for (const tinyxml2::XMLAttribute* one = element.FirstAttribute(); one != nullptr; one = one->Next()) {
      const std::string_view name = one->Name();
      if (!read_.contains(one) && !is_among(name, harmless) && name != "xmlns" && !has_prefix(name))
        fail(element,
             tag_of(element) + " has " + in_quotes(name) + ", which Wend does not know; mend its name, or remove it");
    }
  }

  /// Refuses text that looks like attributes or numbers. To XML, a tag that has lost its opening bracket is mere text.
  void refuse_stray_markup(const XmlElement& element) const {
    const std::string text = text_of(element);
    if (text.find_first_of("=0123456789") != std::string::npos)
      fail(element, tag_of(element) + " holds the text " + in_quotes(trimmed(text, " \t\n")) + " outside any element");
  }

  /// An attribute's `Count` numbers, with spaces between them. Without a `fallback`, the attribute is required.
  template <int Count>
  [[nodiscard]] Vector<Count> numbers(const XmlElement& element, const char* name,
                                      const std::optional<Vector<Count>>& fallback = {}) const {
    if (fallback && element.Attribute(name) == nullptr) return *fallback;
    std::string value = text(element, name);
    std::replace(value.begin(), value.end(), '\n', ' ');
    std::string_view rest = value;
    Vector<Count> result;
    for (double& number : result) number = parse_number(take_word(rest)).value_or(infinity);
    if (!result.allFinite() || !trimmed(rest).empty()) {
      fail(element, tag_of(element) + ": '" + name + "' is " + in_quotes(value) + ", but must be " +
                        (Count == 1 ? "a finite number" : std::to_string(Count) + " finite numbers"));
    }
    return result;
  }

  [[nodiscard]] double number(const XmlElement& element, const char* name,
                              const std::optional<double>& fallback = {}) const {
    return fallback && element.Attribute(name) == nullptr ? *fallback : numbers<1>(element, name)[0];
  }

  /// An element's name in angle brackets, for an error message.
  [[nodiscard]] static std::string tag_of(const XmlElement& element) {
    return '<' + std::string{trimmed(in_quotes(element.Name()), "'")} + '>';
  }

 private:
  static constexpr const char* too_deep = "nests deeper than the limit of 64";

  /// Blanks the XML declaration. Many files put a comment before it, which TinyXML-2 would refuse.
  static void blank_declaration(std::string& text) {
    const std::size_t begin = text.find("<?xml ");
    const std::size_t end = text.find("?>", begin);
    for (std::size_t at = begin; end != std::string::npos && at < end + 2; ++at)
      text[at] = text[at] == '\n' ? '\n' : ' ';
  }

  /// Refuses a file that declares entities, since a reference to one would stay unexpanded in a name or a path.
  void refuse_entities(const std::string& text, bool is_broken) const {
    bool is_declared = is_broken && text.find("<!ENTITY") != std::string::npos;
    for (const tinyxml2::XMLNode* node = document_.FirstChild(); node != nullptr; node = node->NextSibling())
      is_declared = is_declared || (node->ToUnknown() != nullptr &&
                                    std::string_view{node->Value()}.find("ENTITY") != std::string_view::npos);
    if (is_declared)
      throw FileError{
          file_,
          "declares XML entities, which are not expanded; 'xmllint --noent' expands those of a file that you trust"};
  }

  [[nodiscard]] static std::string cause_of(tinyxml2::XMLError error) {
    switch (error) {
      case tinyxml2::XML_ELEMENT_DEPTH_EXCEEDED: return too_deep;
      case tinyxml2::XML_ERROR_MISMATCHED_ELEMENT:
        return "is not valid XML: this element is not closed by a tag of its name";
      case tinyxml2::XML_ERROR_PARSING_ATTRIBUTE:
        return "is not valid XML: an attribute is repeated, or lacks its value or its quotes";
      case tinyxml2::XML_ERROR_PARSING_COMMENT: return "is not valid XML: a comment does not end";
      case tinyxml2::XML_ERROR_PARSING_TEXT:
        return "is not valid XML: there is text outside any element, or the file is cut short";
      case tinyxml2::XML_ERROR_EMPTY_DOCUMENT: return "is not XML: it has no element";
      default: return "is not valid XML: an element is malformed or does not end";
    }
  }

  std::filesystem::path file_;
  tinyxml2::XMLDocument document_;
  mutable std::unordered_set<const void*> read_;  ///< Elements and attributes.
  mutable std::unordered_set<const XmlElement*> ignored_;
};

}  // namespace wend::detail
