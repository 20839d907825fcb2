# The libraries that this folder links. The installed package includes this file too.
