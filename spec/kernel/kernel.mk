# Transports and keys on real kernel drivers. These specs end in _kernel, so `make test` leaves them.
.PHONY: test-kernel

test-kernel: SPECS = spec/kernel
test-kernel:
	@$(DEPENDENCIES) install test
	@$(MAKE) --no-print-directory -s $(PARALLEL) test-programs
	spec/kernel/prepare.sh $(BUILD)
	$(SPEC_ENV) $(BUSTED) --pattern=_kernel
