"""Kind `factors`: φ, γ and ψ for one member, by five methods side by side."""
