"""The edge: files and the sandbox, safe writing, the network and the pandoc program."""
