# The libraries that this folder links. The installed package includes this file too.
pkg_check_modules(hwy REQUIRED IMPORTED_TARGET GLOBAL libhwy)
