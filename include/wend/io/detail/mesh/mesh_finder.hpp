#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/geometry/detail/surface.hpp"
#include "wend/io/detail/xml.hpp"
#include "wend/io/mesh_file.hpp"
#include "wend/io/ros_options.hpp"

namespace wend::detail {

/// Resolves the paths and the `package://` URIs by which a robot or a scene names meshes, and reads those meshes.
class MeshFinder {
 public:
  MeshFinder(const std::filesystem::path& file, const RosOptions& options) : roots_{options.package_paths} {
    std::error_code error;
    for (const Path& root : roots_) {
      if (!std::filesystem::is_directory(root, error))
        throw FileError{root, "is given as a package path, but is not a folder"};
    }
    folder_ = std::filesystem::absolute(file, error).parent_path().lexically_normal();
    given_ = roots_.size();
    add_roots("ROS_PACKAGE_PATH", "");
    add_roots("AMENT_PREFIX_PATH", "share");
  }

  /// Reads a mesh, or returns it from the cache. It throws `std::invalid_argument` if the mesh cannot be found.
  [[nodiscard]] TriangleMesh read(const std::string& name, const Vector<3>& scale) {
    const Key key{name, {scale.x(), scale.y(), scale.z()}};
    auto found = meshes_.find(key);
    if (found == meshes_.end()) {
      found = meshes_.emplace(key, read_mesh(find(name), scale)).first;
      if (const double size = bounds_of(found->second.vertices()).size().maxCoeff(); size < min_size)
        throw std::invalid_argument{"the mesh " + in_quotes(name) + " is only " + to_text(size, 3) +
                                    " m across, so its scale must be wrong"};
      triangles_ += found->second.faces().size();
      if (triangles_ > limits::mesh_triangles)
        throw std::invalid_argument{"the meshes together have more than the limit of 4,000,000 triangles"};
    }
    return found->second;
  }

 private:
  using Path = std::filesystem::path;
  using Key = std::pair<std::string, std::array<double, 3>>;

  /// The smallest plausible mesh, in metres. One that is drawn in metres but scaled as if in millimetres is smaller,
  /// and would collide with nothing.
  static constexpr double min_size = 1e-3;
  /// How many folders below a package path a package may be, as in `workspace/src/repository/package`.
  static constexpr int search_depth = 3;

  /// A path at which a mesh may be.
  struct Candidate {
    Path file;
    std::string package{};
    Path folder{};          ///< The folder of the package.
    bool is_guess = false;  ///< Neither its name nor a package.xml says that the folder is the package.
  };

  void add_roots(const char* variable, const char* within) {
    const char* const value = std::getenv(variable);
    const char separator = Path::preferred_separator == '/' ? ':' : ';';
    for (std::string_view rest = value != nullptr ? value : ""; !rest.empty();) {
      const std::string_view entry = rest.substr(0, rest.find(separator));
      rest.remove_prefix(min_of(entry.size() + 1, rest.size()));
      if (!entry.empty()) roots_.push_back(Path{entry} / within);
    }
  }

  /// The name in a folder's package.xml. It is empty if there is no such file that can be read.
  [[nodiscard]] static std::string declared_name(const Path& folder) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(folder / "package.xml", error)) return "";
    try {
      const XmlFile xml{read_file(folder / "package.xml", limits::xml_bytes), folder, "package"};
      const char* const name = xml.required(xml.root(), "name").GetText();
      return name != nullptr ? std::string{trimmed(name, " \t\n")} : "";
    } catch (const FileError&) {
      return "";
    }
  }

  /// Adds the folders that are the package, among `folder` and those up to `depth` below it.
  static void look_in(const Path& folder, const std::string& package, int depth, std::vector<Path>& found) {
    const std::string declared = declared_name(folder);
    if (declared == package || folder.filename() == package) found.push_back(folder);
    if (depth == 0 || !declared.empty()) return;
    std::error_code error;
    std::vector<Path> inner;
    for (std::filesystem::directory_iterator entry{folder, error};
         !error && entry != std::filesystem::directory_iterator{}; entry.increment(error)) {
      std::error_code unreadable;
      if (entry->is_directory(unreadable) && !entry->path().filename().string().starts_with('.'))
        inner.push_back(entry->path());
    }
    std::sort(inner.begin(), inner.end());
    for (const Path& one : inner) look_in(one, package, depth - 1, found);
  }

  /// The folders that may be a package, in the order in which they are tried: the user's package paths, the folders
  /// above the file, those beside them, and ROS's own paths.
  [[nodiscard]] const std::vector<Path>& folders_of(const std::string& package) {
    const auto [entry, is_new] = packages_.try_emplace(package);
    std::vector<Path>& folders = entry->second;
    if (!is_new) return folders;
    const auto look_in_roots = [&](std::size_t first, std::size_t last) {
      for (const Path& root : std::span{roots_}.subspan(first, last - first)) {
        folders.push_back(root / package);
        look_in(root, package, search_depth, folders);
      }
    };
    look_in_roots(0, given_);
    for (Path above = folder_; above.has_relative_path(); above = above.parent_path())
      look_in(above, package, 0, folders);
    for (Path above = folder_; above.has_relative_path(); above = above.parent_path()) {
      folders.push_back(above / package);
      look_in(above, package, 1, folders);
    }
    look_in_roots(given_, roots_.size());
    return folders;
  }

  /// The last resort, for a package that was copied by itself and has lost both its name and its package.xml.
  [[nodiscard]] std::vector<Path> nameless_folders() const {
    std::vector<Path> folders(roots_.begin(), roots_.begin() + static_cast<std::ptrdiff_t>(given_));
    if (declared_name(folder_).empty() && declared_name(folder_.parent_path()).empty())
      folders.insert(folders.end(), {folder_, folder_.parent_path()});
    return folders;
  }

  /// Decodes the escapes of a URI, such as %20 for a space.
  [[nodiscard]] static std::string percent_decoded(std::string_view text) {
    std::string decoded;
    for (std::size_t at = 0; at < text.size(); ++at) {
      unsigned char code = 0;
      const char* const digits = text.data() + at + 1;
      const bool is_escape = text[at] == '%' && at + 2 < text.size() &&
                             std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2 && code != 0;
      decoded += is_escape ? static_cast<char>(code) : text[at];
      at += is_escape ? 2 : 0;
    }
    return decoded;
  }

  [[nodiscard]] std::vector<Candidate> candidates_for(std::string name) {
    std::replace(name.begin(), name.end(), '\\', '/');
    const std::size_t colon = name.find("://");
    if (colon == std::string::npos) return {{folder_ / name}};
    const std::string scheme = name.substr(0, colon);
    if (scheme != "file" && scheme != "package" && scheme != "model")
      throw std::invalid_argument{"the mesh " + in_quotes(name) + " is not a local file, and nothing is downloaded"};

    std::vector<Candidate> candidates;
    const auto add = [&](const Candidate& candidate) {
      if (std::none_of(candidates.begin(), candidates.end(),
                       [&](const Candidate& other) { return other.file == candidate.file; }))
        candidates.push_back(candidate);
    };
    for (const std::string& rest : {percent_decoded(name.substr(colon + 3)), name.substr(colon + 3)}) {
      if (scheme == "file") {
        add({folder_ / rest});
        continue;
      }
      const std::string_view path = trimmed(rest, "/");
      const std::string package{path.substr(0, path.find('/'))};
      const std::string_view within = trimmed(path.substr(package.size()), "/");
      for (const Path& folder : folders_of(package)) add({folder / within, package, folder});
      for (const Path& folder : nameless_folders()) add({folder / within, package, folder, true});
    }
    return candidates;
  }

  /// Refuses a folder that serves as two packages, if one of them is only a guess. That package is then missing.
  void claim_folder(const Candidate& candidate) {
    const Candidate& first = claims_.try_emplace(std::filesystem::canonical(candidate.folder), candidate).first->second;
    if (first.package == candidate.package || !(first.is_guess || candidate.is_guess)) return;
    throw std::invalid_argument{"the package " + in_quotes((candidate.is_guess ? candidate : first).package) +
                                " is missing, and so is its mesh; give its folder as a package path"};
  }

  [[nodiscard]] Path find(const std::string& name) {
    std::string tried;
    for (const Candidate& candidate : candidates_for(name)) {
      std::error_code error;
      if (std::filesystem::is_regular_file(candidate.file, error)) {
        if (!candidate.folder.empty()) claim_folder(candidate);
        return candidate.file;
      }
      tried += "\n  " + candidate.file.string();
    }
    const bool is_in_package = name.starts_with("package://");
    throw std::invalid_argument{"the mesh '" + name + "' is missing" +
                                (is_in_package ? "; give its package's folder as a package path" : "") +
                                ". It is not at" + tried};
  }

  std::vector<Path> roots_;
  std::size_t given_ = 0;  ///< How many of the first roots are the user's package paths.
  Path folder_;
  std::map<std::string, std::vector<Path>> packages_;
  std::map<Path, Candidate> claims_;  ///< The first mesh that was found in each package's folder.
  std::map<Key, TriangleMesh> meshes_;
  std::size_t triangles_ = 0;
};

}  // namespace wend::detail
