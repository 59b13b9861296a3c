"""The minimisation of open stacks, as the pathwidth of the customer graph. See docs/stacks.md."""
