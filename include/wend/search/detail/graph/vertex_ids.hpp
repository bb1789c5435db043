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

/// The number that a search has given to each vertex that it has reached. Keys that are integers go in a table whose
/// pages are made as they are needed, so a short search of a huge graph is quick too.
template <Graph G>
class VertexIds {
 public:
  using Vertex = typename G::Vertex;

  explicit VertexIds(const G& graph) : graph_{&graph} {}

  /// `no_node` if it has none.
  [[nodiscard]] NodeId find(const Vertex& vertex) const {
    if constexpr (dense) {
      const auto key = static_cast<std::size_t>(key_of(*graph_, vertex));
      return key / page < pages_.size() ? ids_[page * pages_[key / page] + key % page] : no_node;
    } else {
      const auto found = ids_.find(key_of(*graph_, vertex));
      return found == ids_.end() ? no_node : found->second;
    }
  }

  void add(const Vertex& vertex, NodeId id) {
    if constexpr (dense) {
      const auto key = static_cast<std::size_t>(key_of(*graph_, vertex));
      if (key / page >= pages_.size()) pages_.resize(key / page + 1);
      std::uint32_t& own = pages_[key / page];
      if (own == 0) {
        own = static_cast<std::uint32_t>(max_of<std::size_t>(ids_.size() / page, 1));
        ids_.resize(page * (own + 1), no_node);
      }
      ids_[page * own + key % page] = id;
    } else {
      ids_.emplace(key_of(*graph_, vertex), id);
    }
  }

 private:
  using Key = decltype(key_of(std::declval<const G&>(), std::declval<const Vertex&>()));
  static constexpr bool dense = requires(const G& graph) { graph.key_count(); };
  static constexpr std::size_t page = 256;

  const G* graph_;
  std::conditional_t<dense, std::vector<NodeId>, std::unordered_map<Key, NodeId>> ids_;
  std::vector<std::uint32_t>
      pages_;  ///< Where each is in the table. The first there stays empty, and stands for all unmade.
};

}  // namespace wend::detail
