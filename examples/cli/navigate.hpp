#pragma once

#include <string>
#include <wend/draw/route_picture.hpp>

#include "task.hpp"

// What `drive` shares with `navigate`.

namespace cli {

/// Says why the navigator has no route, and which flag would help.
void explain_failure(const Arguments& arguments, wend::Status status, const std::string& reason);

/// The route's picture, with the ends marked even if there is no route.
wend::Svg picture_of(const Arguments& arguments, const Task& task, const wend::Navigator& navigator,
                     const wend::Route& route, const std::string& what);

}  // namespace cli
