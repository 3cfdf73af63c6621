#include "io/write/pictures/flow_graph.hpp"

#include <algorithm>
#include <map>

#include "axial/multistage.hpp"
#include "io/write/pictures/svg.hpp"
#include "model/names.hpp"
#include "model/setting.hpp"

namespace axial::io {
namespace {

using Places = std::vector<std::size_t>;

/// The places in an order in which each edge leads forward, but for one in each cycle. It is the reverse of the order
/// in which a depth-first search leaves them.
Places forward_order(const std::vector<Places>& successors) {
  Places order;
  std::vector<bool> is_seen(successors.size());
  for (std::size_t start = 0; start < successors.size(); ++start) {
    std::vector<std::pair<std::size_t, std::size_t>> path;  // each place, and how many of its successors are done
    if (!is_seen[start]) path.emplace_back(start, 0);
    while (!path.empty()) {
      auto& [place, done] = path.back();
      is_seen[place] = true;
      if (done == successors[place].size()) {
        order.push_back(place);
        path.pop_back();
      } else if (const std::size_t next = successors[place][done++]; !is_seen[next]) {
        path.emplace_back(next, 0);
      }
    }
  }
  std::ranges::reverse(order);
  return order;
}

void set_layers(FlowGraph& graph) {
  constexpr std::size_t most_layers = 12;
  std::vector<Places> successors(graph.places.size());
  for (const FlowGraph::Edge& edge : graph.edges) successors[edge.from].push_back(edge.to);
  std::vector<bool> is_done(successors.size());
  std::size_t last = 1;
  for (const std::size_t place : forward_order(successors)) {
    is_done[place] = true;
    last = std::max(last, graph.places[place].layer);
    for (const std::size_t next : successors[place]) {
      if (!is_done[next]) graph.places[next].layer = std::max(graph.places[next].layer, graph.places[place].layer + 1);
    }
  }
  graph.layer_names.resize(std::min(last + 1, most_layers));
  for (std::size_t place = 0; place < successors.size(); ++place) {
    std::size_t& layer = graph.places[place].layer;
    layer = (successors[place].empty() ? last : layer) * (graph.layer_names.size() - 1) / last;
  }
}

class Grouping {
 public:
  explicit Grouping(const FlowGraph& graph)
      : graph_(graph), result_{graph.layer_names}, new_number_(graph.places.size()), main_edge_(graph.places.size()) {
    // A place of the first layer goes by where it sends most, and any other by where it gets most from.
    for (const FlowGraph::Edge& edge : graph.edges) {
      if (graph.places[edge.from].layer >= graph.places[edge.to].layer) continue;
      for (const std::size_t place : {edge.from, edge.to}) {
        if (place == edge.from && graph.places[place].layer > 0) continue;
        if (main_edge_[place] == nullptr || main_edge_[place]->amount < edge.amount) main_edge_[place] = &edge;
      }
    }
  }

  FlowGraph result() && {
    std::vector<Places> layers(graph_.layer_names.size());
    for (std::size_t place = 0; place < graph_.places.size(); ++place) {
      layers[graph_.places[place].layer].push_back(place);
    }
    for (Places& layer : layers) {
      if (layer.size() > readable_places) {
        add_long_layer(std::move(layer));
        continue;
      }
      for (const std::size_t place : layer) add({.members = {place}});
    }
    for (const auto& [from, to, amount] : graph_.edges) {
      result_.edges.push_back({new_number_[from], new_number_[to], amount});
    }
    result_.settle();
    return std::move(result_);
  }

 private:
  static constexpr std::size_t no_partner = -1;
  struct Group {
    std::size_t partner = no_partner;  // for the first layer a place of the graph, and else one of the result
    Places members = {};
    Rational amount = 0;
  };

  [[nodiscard]] std::size_t partner_of(std::size_t place) const {
    const FlowGraph::Edge* edge = main_edge_[place];
    return edge == nullptr ? no_partner : edge->from == place ? edge->to : new_number_[edge->from];
  }

  void add_long_layer(Places layer) {
    constexpr std::size_t most_singled_out = 10;
    constexpr int least_share = 40;  // A place is singled out if it has at least one part in this many.
    std::erase_if(layer, [&](std::size_t place) { return graph_.places[place].amount == 0; });
    std::ranges::stable_sort(layer, std::greater(),
                             [&](std::size_t place) -> const Rational& { return graph_.places[place].amount; });
    Rational total;
    for (const std::size_t place : layer) total += graph_.places[place].amount;
    std::vector<Group> groups;
    std::map<std::size_t, std::size_t> group_of_partner;
    for (std::size_t rank = 0; rank < layer.size(); ++rank) {
      const std::size_t partner = partner_of(layer[rank]);
      const Rational& amount = graph_.places[layer[rank]].amount;
      const bool is_alone =
          layer.size() <= readable_places || (rank < most_singled_out && amount * least_share >= total);
      const std::size_t group =
          is_alone ? groups.size() : group_of_partner.try_emplace(partner, groups.size()).first->second;
      if (group == groups.size()) groups.push_back({partner});
      groups[group].members.push_back(layer[rank]);
      groups[group].amount += amount;
    }
    std::ranges::stable_sort(groups, std::greater(), &Group::amount);
    for (; groups.size() > readable_places; groups.pop_back()) {
      Group& rest = groups[readable_places - 1];
      rest.partner = no_partner;
      rest.members.insert(rest.members.end(), groups.back().members.begin(), groups.back().members.end());
    }
    std::ranges::stable_sort(groups, {}, &Group::partner);  // so that the main flows do not cross
    for (const Group& group : groups) add(group);
  }

  void add(const Group& group) {
    FlowGraph::Place place = graph_.places[group.members[0]];
    place.count = group.members.size();
    if (place.count > 1) {
      const FlowGraph::Place* partner =
          group.partner == no_partner ? nullptr : &(place.layer == 0 ? graph_ : result_).places[group.partner];
      place.label = partner == nullptr || partner->count > 1
                        ? fmt::format("{} others", place.count)
                        : fmt::format("{} {} {}", place.count, place.layer == 0 ? "for" : "served by", partner->label);
    }
    for (const std::size_t member : group.members) new_number_[member] = result_.places.size();
    result_.places.push_back(std::move(place));
  }

  const FlowGraph& graph_;
  FlowGraph result_;
  Places new_number_;
  std::vector<const FlowGraph::Edge*> main_edge_;
};

}  // namespace

void FlowGraph::settle() {
  std::map<std::pair<std::size_t, std::size_t>, Rational> sums;
  std::vector<std::array<Rational, 2>> moved(places.size());
  for (const auto& [from, to, amount] : edges) {
    sums[{from, to}] += amount;
    moved[from][0] += amount;
    moved[to][1] += amount;
  }
  edges.clear();
  for (auto& [ends, amount] : sums) edges.push_back({ends.first, ends.second, std::move(amount)});
  for (std::size_t place = 0; place < places.size(); ++place) {
    places[place].amount = std::max(moved[place][0], moved[place][1]);
  }
}

std::string FlowGraph::tooltip(const Edge& edge) const {
  return flow_tooltip(places[edge.from].label, places[edge.to].label, edge.amount);
}

FlowGraph flows_along(const Problem& problem, const Plan& plan, const std::vector<std::size_t>& axes) {
  FlowGraph graph;
  for (std::size_t layer = 0, before = 0; layer < axes.size(); ++layer) {
    const std::size_t first = graph.places.size();
    graph.layer_names.push_back(axis_name(problem, axes[layer]));
    for (std::size_t index = 0; index < problem.shape()[axes[layer]]; ++index) {
      graph.places.push_back({label_of(problem, axes[layer], index), layer});
    }
    if (layer > 0) {
      for (Flow& flow : flows_between(plan, axes[layer - 1], axes[layer])) {
        graph.edges.push_back({before + flow.from, first + flow.to, std::move(flow.amount)});
      }
    }
    before = first;
  }
  graph.settle();
  return graph;
}

FlowGraph flows_of_network(const Problem& problem, const Plan& plan) {
  const Network& network = transshipment_of(problem)->network;
  const auto used = used_lanes(problem, plan);
  std::map<std::size_t, std::size_t> numbers;
  for (const auto& [lane, amount] : used) {
    for (const std::size_t place : network.lanes[lane]) numbers[place] = 0;
  }
  FlowGraph graph;
  for (auto& [place, number] : numbers) {
    number = graph.places.size();
    graph.places.push_back({network.places[place].label, 0});
  }
  for (const auto& [lane, amount] : used) {
    graph.edges.push_back({numbers[network.lanes[lane][0]], numbers[network.lanes[lane][1]], amount});
  }
  graph.settle();
  set_layers(graph);
  return graph;
}

FlowGraph grouped(const FlowGraph& graph) { return Grouping(graph).result(); }

}  // namespace axial::io
