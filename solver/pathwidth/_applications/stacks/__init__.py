"""The minimisation of open stacks, solved as a pathwidth problem. See docs/stacks.md.

A factory cuts patterns one after another, and each pattern yields pieces for some customers. A customer's
stack is open from the first of their patterns to the last. The task is to order the patterns so that few
stacks are open at a time. The least possible number is the pathwidth of the *customer graph* plus one, where
two customers are adjacent if they share a pattern.
"""
