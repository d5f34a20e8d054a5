"""The engineering: one module for each subject, declaring its rules and remarks."""
