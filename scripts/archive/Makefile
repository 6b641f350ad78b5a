# Both targets honour PREFIX, by default ~/.local.
.PHONY: install uninstall

install uninstall:
	@./$@.sh
