#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <unordered_map>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/detail/extremes.hpp"
#include "wend/search/graph.hpp"

namespace wend::detail {

/// Maps the vertices that a search has reached to its node ids. Integer keys go in a table whose pages are allocated on
/// demand, so a short search of a huge graph is quick too. Other keys are hashed.
template <Graph G>
class VertexIds {
 public:
  using Vertex = typename G::Vertex;

  explicit VertexIds(const G& graph) : graph_{&graph} {}

  /// Returns `no_node` if the vertex has no id.
  [[nodiscard]] NodeId find(const Vertex& vertex) const {
    if constexpr (dense) {
      const auto key = static_cast<std::size_t>(key_of(*graph_, vertex));
      return key / page_size < pages_.size() ? ids_[page_size * pages_[key / page_size] + key % page_size] : no_node;
    } else {
      const auto found = ids_.find(key_of(*graph_, vertex));
      return found == ids_.end() ? no_node : found->second;
    }
  }

  void add(const Vertex& vertex, NodeId id) {
    if constexpr (dense) {
      const auto key = static_cast<std::size_t>(key_of(*graph_, vertex));
      if (key / page_size >= pages_.size()) pages_.resize(key / page_size + 1);
      std::uint32_t& own = pages_[key / page_size];
      if (own == 0) {
        own = static_cast<std::uint32_t>(max_of<std::size_t>(ids_.size() / page_size, 1));
        ids_.resize(page_size * (own + 1), no_node);
      }
      ids_[page_size * own + key % page_size] = id;
    } else {
      ids_.emplace(key_of(*graph_, vertex), id);
    }
  }

 private:
  using Key = decltype(key_of(std::declval<const G&>(), std::declval<const Vertex&>()));
  static constexpr bool dense = requires(const G& graph) { graph.key_count(); };
  static constexpr std::size_t page_size = 256;  ///< In keys: one kilobyte of ids.

  const G* graph_;
  std::conditional_t<dense, std::vector<NodeId>, std::unordered_map<Key, NodeId>> ids_;
  /// The place of each page in `ids_`. Place 0 stays empty, and stands for all unused pages.
  std::vector<std::uint32_t> pages_;
};

}  // namespace wend::detail
