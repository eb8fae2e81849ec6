#include <initializer_list>
#include <utility>

#include "exact/flow_model.h"
#include "exact/model_size.h"
#include "scene/wording.h"
#include "solve/decisions/kinds.h"
#include "space/grid_builder.h"

namespace loomwright {
namespace {

/// Names hold node and cable numbers from 1, so that a solution can be read without this program.
class MpsWriter {
 public:
  MpsWriter(const Problem& problem, double bundleWeight, const TextSink& write)
      : model_(problem), bundleWeight_(bundleWeight), write_(write) {
    for (const Node node : model_.nodes()) vertices_.push_back("_" + std::to_string(node + 1));
    for (const FlowModel::Flow& flow : model_.flows()) flows_.push_back(std::to_string(flow.firstCable + 1));
  }

  void write() {
    line({"* Cable harness routing at bundle weight ", formatNumber(bundleWeight_),
          ", written by Loomwright."});
    line({"* x_U_V: the edge between nodes U and V is used. yK_U_V: cable K runs from U to V."});
    line({"NAME harness"});
    writeRows();
    line({"COLUMNS"});
    writeBinaries();
    writeFlows();
    line({"RHS"});
    for (std::size_t k = 0; k < flows_.size(); ++k) {
      const FlowModel::Flow& flow = model_.flows()[k];
      line({" rhs n", flows_[k], vertices_[flow.from], " 1 n", flows_[k], vertices_[flow.to], " -1"});
    }
    line({"BOUNDS"});
    for (const FlowModel::Link& link : model_.links()) line({" UP bound x", edgeName(link), " 1"});
    line({"ENDATA"});
    write_(text_);
  }

 private:
  static constexpr std::size_t kPieceBytes = std::size_t{1} << 20U;
  static constexpr int kExactDigits = 17;

  std::string edgeName(const FlowModel::Link& link) const {
    return vertices_[link.ends[0]] + vertices_[link.ends[1]];
  }

  void line(std::initializer_list<std::string_view> parts) {
    for (const std::string_view part : parts) text_ += part;
    text_ += '\n';
    if (text_.size() < kPieceBytes) return;
    write_(text_);
    text_.clear();
  }

  void writeRows() {
    line({"ROWS"});
    line({" N f"});
    for (const std::string& flow : flows_) {
      for (const std::string& vertex : vertices_) line({" E n", flow, vertex});
    }
    for (const FlowModel::Link& link : model_.links()) {
      const std::string edge = edgeName(link);
      for (const std::string& flow : flows_) line({" L s", flow, edge});
    }
  }

  void writeBinaries() {
    line({" MARKER 'MARKER' 'INTORG'"});
    for (const FlowModel::Link& link : model_.links()) {
      const std::string edge = edgeName(link);
      line({" x", edge, " f ", formatNumber(bundleWeight_ * link.cost, kExactDigits)});
      for (const std::string& flow : flows_) line({" x", edge, " s", flow, edge, " -1"});
    }
    line({" MARKER 'MARKER' 'INTEND'"});
  }

  void writeFlows() {
    for (const FlowModel::Link& link : model_.links()) {
      const std::string edge = edgeName(link);
      std::string cost;
      for (std::size_t k = 0; k < flows_.size(); ++k) {
        const int count = model_.flows()[k].count;
        if (k == 0 || count != model_.flows()[k - 1].count) {
          cost = formatNumber((1 - bundleWeight_) * count * link.cost, kExactDigits);
        }
        for (const int way : {0, 1}) {
          const std::string& tail = vertices_[link.ends[way]];
          const std::string& head = vertices_[link.ends[1 - way]];
          line({" y", flows_[k], tail, head, " f ", cost, " s", flows_[k], edge, " 1"});
          line({" y", flows_[k], tail, head, " n", flows_[k], tail, " 1 n", flows_[k], head, " -1"});
        }
      }
    }
  }

  FlowModel model_;
  double bundleWeight_;
  const TextSink& write_;
  std::vector<std::string> vertices_;
  std::vector<std::string> flows_;
  std::string text_;
};

void writeProblem(Problem& problem, double bundleWeight, ThreadPool& threads, const TextSink& write) {
  // It refuses a cable with no way through, whose model would have no solution.
  while (problem.prepare(threads)) {
  }
  MpsWriter(problem, bundleWeight, write).write();
}

}  // namespace

void writeMps(Scene scene, double bundleWeight, ThreadPool& threads, const TextSink& write) {
  requirePaperModel(scene, "An MPS file");
  const GridLayout grid = gridOf(scene);
  checkModelSize(scene, grid, ModelUse::kExport);
  GridBuilder builder(scene, nullptr, {grid, true});
  while (builder.advance(threads)) {
  }
  Problem problem(scene, builder.take());
  writeProblem(problem, bundleWeight, threads, write);
}

void writeMps(const GraphProblem& graph, double bundleWeight, ThreadPool& threads, const TextSink& write) {
  checkModelSize(graph, ModelUse::kExport);
  Problem problem(graph);
  writeProblem(problem, bundleWeight, threads, write);
}

}  // namespace loomwright
