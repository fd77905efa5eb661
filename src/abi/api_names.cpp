#include "abi/guard.hpp"
#include "runtime/names.hpp"
#include "runtime/utf8.hpp"

using namespace ballpack;

ballpack_status ballpack_set_name(ballpack_context* context, size_t index, const char* name) {
  return changing(context, [&] {
    const std::string_view text = required(name, "name");
    if (index >= context->packing.size())
      throw Error(Fault::range, "there is no ball ", index, ": ", context->packing.size(),
                  " are held");
    if (text.size() > longest_name)
      throw Error(Fault::limit, "a name holds up to ", longest_name, " bytes, not ", text.size());
    if (!is_utf8(text)) throw Error(Fault::value, "the name ", in_quotes(text), " is not UTF-8");
    context->names.set(index, ball_name(std::string(text)));
  });
}

const char* ballpack_name(const ballpack_context* context, size_t index) {
  return context != nullptr ? context->names[index] : "";
}
