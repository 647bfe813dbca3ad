#pragma once

#include <string>

#include "optbench/testsets/model.hpp"
#include "testsets/ampl/tape.hpp"

namespace optbench::ampl {

/// The bytes of a binary .nl file, or the text of another with plain line ends.
std::string read_content(const std::string& path);

/// From the .row file beside a model with `count` constraints; empty if there is none, or it is too short.
std::string constraint_name(const std::string& path, int place, int count);

/// A fault throws std::invalid_argument as "FILE: cause". The model keeps nothing of the AMPL library, so any
/// number may be open, in any threads.
Model read_model(const std::string& content, const std::string& file);

Model model_of(const Tape& tape);

}  // namespace optbench::ampl
