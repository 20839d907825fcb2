# The libraries that the readers and writers link. The installed package includes this file too.
