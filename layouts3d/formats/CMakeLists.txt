include(dependencies.cmake)
