#pragma once

#include "task.hpp"

// What `navigate` and `drive` share.
namespace cli {

wend::RouteOptions route_options(const Arguments& arguments);

/// Says why there is no route, and what would help.
void complain(const Arguments& arguments, wend::Status status, const std::string& reason);

/// With the ends marked even if there is no route.
wend::Svg picture_of(const Arguments& arguments, const Task& task, const wend::Navigator& navigator,
                     const wend::Route& route, const std::string& what);

}  // namespace cli
