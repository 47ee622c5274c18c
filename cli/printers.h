#ifndef PROTEAN_CLI_PRINTERS_H_
#define PROTEAN_CLI_PRINTERS_H_

#include <vector>

#include "operations/operation.h"

namespace protean::cli {

class Invocation;

// A command's functions that print an answer as text, one for each type of answer.
class Printers {
 public:
  // NOLINTBEGIN: `.print = PrintList` and `.print = {PrintTree, PrintTotals}` read as literals.
  Printers() = default;
  template <typename... Answers>
  Printers(void (*... print)(const Answers&, Invocation&))
      : printers_{
            {answers::TypeOf<Answers>(), reinterpret_cast<AnyFunction>(print), Call<Answers>}...} {}
  // NOLINTEND

  bool empty() const { return printers_.empty(); }
  std::vector<const answers::Type*> types() const;
  // By the function for its type. What a server sent is first read as the type that fits it best.
  void Print(const operations::Reply& reply, Invocation& invocation) const;

 private:
  using AnyFunction = void (*)();

  struct Printer {
    const answers::Type* type;
    AnyFunction function;
    void (*call)(AnyFunction function, const void* answer, Invocation& invocation);
  };

  template <typename T>
  static void Call(AnyFunction function, const void* answer, Invocation& invocation) {
    reinterpret_cast<void (*)(const T&, Invocation&)>(function)(*static_cast<const T*>(answer),
                                                                invocation);
  }

  // Null if there is none.
  const Printer* Find(const answers::Type* type) const;

  std::vector<Printer> printers_;
};

}  // namespace protean::cli

#endif  // PROTEAN_CLI_PRINTERS_H_
