# Builds the sample for each platform, and runs it into NAME/sample. `run` prepares the folder, and calls this in it.
here := $(dir $(lastword $(MAKEFILE_LIST)))
root := $(here)../..
platforms := arm64 windows libc++ reference

# Optimising takes three times as long. ARM64 needs it to show how GCC then rounds, and MinGW to fit its object files.
OPTIMISE ?= -O0
optimise = $(OPTIMISE)
arm64/models.o: optimise = -O2
windows/models.o: optimise = -O1

reference/%: compiler = g++
libc++/%: compiler = clang++-19 -stdlib=libc++
arm64/%: compiler = aarch64-linux-gnu-g++ -Wno-psabi
arm64/%: launcher = qemu-aarch64
windows/%: compiler = x86_64-w64-mingw32-g++-posix -Wa,-mbig-obj
windows/%: launcher = WINEPREFIX=$(CURDIR)/wine WINEDEBUG=-all WINEDLLOVERRIDES=mscoree,mshtml= LC_ALL=C.UTF-8 wine
reference/% libc++/%: c_compiler = gcc
arm64/%: c_compiler = aarch64-linux-gnu-gcc
windows/%: c_compiler = x86_64-w64-mingw32-gcc-posix
arm64/% windows/%: linking = -static

flags := -std=c++20 -I$(root)/include -I$(root)/tests -isystem headers $(shell cat $(root)/cmake/warnings.txt) -Werror
zlib := $(patsubst %,$(CURDIR)/sources/zlib/%.c,adler32 crc32 deflate inffast inflate inftrees trees zutil)

all: $(platforms:=/sample.done)

%/models.o: $(here)models.cpp
	@mkdir -p $*
	$(compiler) $(flags) $(optimise) -MMD -MP -c $< -o $@

%/files.o: $(here)files.cpp
	@mkdir -p $*
	$(compiler) $(flags) $(optimise) -MMD -MP -c $< -o $@

%/pugixml.o:
	@mkdir -p $*
	$(compiler) -w -c sources/pugixml/src/pugixml.cpp -o $@

%/zlib.a:
	@mkdir -p $*/zlib
	cd $*/zlib && $(c_compiler) -w -c $(zlib) && ar rc ../zlib.a *.o

%/program.exe: %/models.o %/files.o %/pugixml.o %/zlib.a
	$(compiler) $^ -pthread $(linking) -o $@

%/sample.done: %/program.exe
	rm -rf $*/sample
	mkdir $*/sample
	cd $*/sample && $(launcher) ../program.exe >standard-output.bin
	touch $@

.SECONDARY:
.SILENT:
-include */*.d
