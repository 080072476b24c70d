"""What the documents demand, by document and subject. Each function writes its part of a sheet."""
