"""What the citations of LaTeX, Org and Word mean, beyond what pandoc's readers make of them."""
