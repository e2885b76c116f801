#pragma once

#include <type_traits>

namespace synthgraph {

/// `template <compiled_on_use = void>` marks a function that is a template only so that
/// its body, and all that it uses, is compiled in the source files that call it and not
/// in every one that includes it. Never name the argument. A released function must not
/// gain it, since a template cannot be passed on by its bare name.
template <class Nothing>
concept compiled_on_use = std::is_void_v<Nothing>;

}  // namespace synthgraph
