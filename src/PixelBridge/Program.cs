using System.CommandLine;

return new RootCommand("Drives SK6812 pixel strips from sACN, Art-Net and DDP.").Parse(args).Invoke();
