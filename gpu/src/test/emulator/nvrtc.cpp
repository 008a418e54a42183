// Stands in for NVRTC 12.6. It checks that the source compiles for the host, and returns it as the
// image, for the stand-in driver to load.
#include <algorithm>
#include <cstring>
#include <iterator>

#include "emulator.h"

namespace emulator {
namespace {

enum Status { SUCCESS = 0, INVALID_INPUT = 3, INVALID_OPTION = 5, COMPILATION = 6 };

const int ARCHITECTURES[] = {50, 52, 53, 60, 61, 62, 70, 72, 75, 80, 86, 87, 89, 90};

struct Program {
  std::string source, target, log;

  std::string image() const { return IMAGE_MARK + target + "\n" + source; }

  bool hasMachineCode() const { return target.rfind("sm_", 0) == 0; }
};

int copy(const std::string& text, char* target) {
  std::memcpy(target, text.c_str(), text.size() + 1);
  return SUCCESS;
}

}  // namespace

extern "C" {

int nvrtcVersion(int* major, int* minor) {
  *major = 12;
  *minor = 6;
  return SUCCESS;
}

int nvrtcGetNumSupportedArchs(int* count) {
  *count = std::size(ARCHITECTURES);
  return SUCCESS;
}

int nvrtcGetSupportedArchs(int* architectures) {
  std::copy(std::begin(ARCHITECTURES), std::end(ARCHITECTURES), architectures);
  return SUCCESS;
}

int nvrtcCreateProgram(Program** program, const char* source, const char*, int headers,
                       const char**, const char**) {
  if (!source || headers) return INVALID_INPUT;
  *program = new Program{source, "", ""};
  return SUCCESS;
}

int nvrtcDestroyProgram(Program** program) {
  delete *program;
  *program = nullptr;
  return SUCCESS;
}

int nvrtcCompileProgram(Program* program, int count, const char** options) {
  for (int k = 0; k < count; k++) {
    std::string option = options[k];
    bool known = option == "--std=c++17" || option == "--fmad=false";
    for (int architecture : ARCHITECTURES) {
      for (std::string kind : {"sm_", "compute_"}) {
        if (option == "--gpu-architecture=" + kind + std::to_string(architecture)) {
          program->target = kind + std::to_string(architecture);
          known = true;
        }
      }
    }
    if (!known) return INVALID_OPTION;
  }
  if (program->target.empty()) return INVALID_OPTION;
  if (strikes(COMPILER)) {
    program->log = "error: an injected fault";
    return COMPILATION;
  }
  return build(program->source, program->log).empty() ? COMPILATION : SUCCESS;
}

int nvrtcGetProgramLogSize(Program* program, std::size_t* size) {
  *size = program->log.size() + 1;
  return SUCCESS;
}

int nvrtcGetProgramLog(Program* program, char* log) { return copy(program->log, log); }

int nvrtcGetPTXSize(Program* program, std::size_t* size) {
  *size = program->image().size() + 1;
  return SUCCESS;
}

int nvrtcGetPTX(Program* program, char* image) { return copy(program->image(), image); }

int nvrtcGetCUBINSize(Program* program, std::size_t* size) {
  *size = program->hasMachineCode() ? program->image().size() + 1 : 0;
  return SUCCESS;
}

int nvrtcGetCUBIN(Program* program, char* image) {
  return program->hasMachineCode() ? copy(program->image(), image) : SUCCESS;
}

}  // extern "C"
}  // namespace emulator
