# Stands in for a check that cannot run without NEEDED. It is skipped, except in CI.
if(DEFINED ENV{CI})
  message(FATAL_ERROR "CI must run this check: install ${NEEDED}, and configure again")
endif()
message("Skipped for want of ${NEEDED}")
