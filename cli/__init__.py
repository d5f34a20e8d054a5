"""The command line. It presents results and holds no engineering."""
