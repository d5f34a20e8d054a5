"""What the enquiry says, as a worksheet and as a document."""
