// LLVM's dominator trees on real llvm::Functions. Usage: llvm TASK WORKLOAD ANSWER

#include "worker.h"

#include <llvm/Analysis/PostDominators.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/Module.h>

using namespace llvm;

namespace {

struct Built {
  const Case *source;
  Function *function;
  std::vector<BasicBlock *> blocks;
};

// An editable function ends every block in `indirectbr`, which takes any number of successors.
Built build(Module &module, const Case &source, bool editable) {
  IRBuilder<> builder(module.getContext());
  auto *type = FunctionType::get(builder.getVoidTy(), false);
  Built built{&source, Function::Create(type, Function::ExternalLinkage, "", module), {}};
  for (uint32_t vertex = 0; vertex < source.vertex_count; vertex++)
    built.blocks.push_back(BasicBlock::Create(module.getContext(), "", built.function));

  for (uint32_t vertex = 0; vertex < source.vertex_count; vertex++) {
    uint32_t start = source.starts[vertex], count = source.starts[vertex + 1] - start;
    auto successor = [&](uint32_t index) { return built.blocks[source.heads[start + index]]; };
    builder.SetInsertPoint(built.blocks[vertex]);
    if (editable) {
      auto *branch = builder.CreateIndirectBr(PoisonValue::get(builder.getPtrTy()), count);
      for (uint32_t index = 0; index < count; index++) branch->addDestination(successor(index));
    } else if (count == 0) {
      builder.CreateRetVoid();
    } else if (count == 1) {
      builder.CreateBr(successor(0));
    } else if (count == 2) {
      builder.CreateCondBr(builder.getTrue(), successor(0), successor(1));
    } else {
      auto *branch = builder.CreateSwitch(builder.getInt32(0), successor(0), count - 1);
      for (uint32_t index = 1; index < count; index++)
        branch->addCase(builder.getInt32(index), successor(index));
    }
  }
  return built;
}

// Blocks are numbered as they are created, so a block's number is its vertex.
template <class Tree> uint32_t idom(const Tree &tree, const BasicBlock *block) {
  const auto *node = tree.getNode(block);
  const auto *parent = node ? node->getIDom() : nullptr;
  return parent && parent->getBlock() ? parent->getBlock()->getNumber() : NO_IDOM;
}

template <class Tree>
Clock::duration compute(Tree &tree, const std::vector<Built> &functions, Answer &answer) {
  return timed(answer, [&] {
    for (const Built &built : functions) {
      tree.recalculate(*built.function);
      answer.record([&](Words &words) {
        for (const BasicBlock *block : built.blocks) words.push_back(idom(tree, block));
      });
    }
  });
}

void edit_function(bool insert, BasicBlock *tail, BasicBlock *head) {
  auto *branch = cast<IndirectBrInst>(tail->getTerminator());
  if (insert) return branch->addDestination(head);
  unsigned index = 0;
  while (branch->getDestination(index) != head) index++;
  branch->removeDestination(index);
}

// Applies every edit, times the tree's updates of one kind, and puts the function back.
Clock::duration replay(const Built &built, bool time_insertions, Answer &answer) {
  const Words &edits = built.source->edits;
  DominatorTree tree(*built.function);
  Clock::duration total{};
  for (size_t at = 0; at < edits.size(); at += 3) {
    bool insert = edits[at];
    BasicBlock *tail = built.blocks[edits[at + 1]], *head = built.blocks[edits[at + 2]];
    edit_function(insert, tail, head);
    auto start = Clock::now();
    insert ? tree.insertEdge(tail, head) : tree.deleteEdge(tail, head);
    if (insert == time_insertions) total += Clock::now() - start;
    if ((at / 3 + 1) % built.source->check_every != 0) continue;
    answer.record([&](Words &words) {
      uint32_t digest = 0;
      for (const BasicBlock *block : built.blocks) digest = (digest ^ idom(tree, block)) * 16777619 + 1;
      words.push_back(digest);
    });
  }
  for (size_t end = edits.size(); end > 0; end -= 3)
    edit_function(!edits[end - 3], built.blocks[edits[end - 2]], built.blocks[edits[end - 1]]);
  return total;
}

} // namespace

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  std::string task = argv[1];
  bool edits = task == "insert" || task == "remove";
  LLVMContext context;
  Module module("workload", context);
  std::vector<Case> cases = read_cases(argv[2]);
  std::vector<Built> functions;
  for (const Case &source : cases) functions.push_back(build(module, source, edits));

  DominatorTree tree;
  PostDominatorTree post_tree;
  serve(cases, argv[3], [&](Answer &answer) {
    if (task == "post") return compute(post_tree, functions, answer);
    if (!edits) return compute(tree, functions, answer);
    Clock::duration total{};
    for (const Built &built : functions) total += replay(built, task == "insert", answer);
    return total;
  });
}
