# Makes, in the current folder, what Rust's MSVC target needs to link with MinGW's libraries and to run under Wine 8.

source := $(dir $(lastword $(MAKEFILE_LIST)))
CC := x86_64-w64-mingw32-gcc
system := kernel32 ntdll userenv ws2_32 dbghelp advapi32 msvcrt
runtime := crt2.o libmingw32.a libmingwex.a libgcc.a

# The file of further arguments for the linker.
arguments: runtime.o vcruntime.lib bcryptprimitives.dll $(system:=.lib)
	echo -lldmingw /alternatename:__chkstk=___chkstk_ms /alternatename:__image_base__=__ImageBase \
	    $(CURDIR)/runtime.o vcruntime.lib $(foreach file,$(runtime),$(shell $(CC) -print-file-name=$(file))) >$@

runtime.o: $(source)runtime.s
	$(CC) -c -o $@ $<

vcruntime.lib: $(source)vcruntime.def
	x86_64-w64-mingw32-dlltool --input-def $< --output-lib $@

bcryptprimitives.dll: $(source)bcryptprimitives.c
	$(CC) -shared -o $@ $<

%.lib:
	ln -sf $(shell $(CC) -print-file-name=lib$*.a) $@
