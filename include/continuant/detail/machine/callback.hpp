// A borrowed function object, so that slow paths compile once whoever calls them.
#pragma once

#include <continuant/detail/machine/config.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

template <class Signature> class callback;

template <class Result, class... Arguments> class callback<Result(Arguments...)> {
public:
  template <class Function>
  callback(const Function& function)
      : function_(&function), call_([](const void* self, Arguments... arguments) -> Result {
          return (*static_cast<const Function*>(self))(arguments...);
        }) {}

  Result operator()(Arguments... arguments) const { return call_(function_, arguments...); }

private:
  const void* function_;
  Result (*call_)(const void*, Arguments...);
};

} // namespace continuant::detail::inline CONTINUANT_ABI
