#include <span>

#include "tests/formats/sample_model.hpp"

/// Writes the sample model to each path given, for validate_gltf.
int main(int argc, char** argv) {
    for (const char* path : std::span(argv, argc).subspan(1))
        orrery::writeModel(path, orrery::test::sampleModel());
}
