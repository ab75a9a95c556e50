#include "arguments/command_line.hpp"

int main(int argc, char** argv) { return petrov::cli::run(argc, argv); }
