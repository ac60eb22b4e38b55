"""Variables, maxima, exact integration, FORM and sampling. Arrays in, arrays out."""
