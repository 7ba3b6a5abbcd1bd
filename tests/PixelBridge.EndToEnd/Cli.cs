using PixelBridge.Commands;

namespace PixelBridge.EndToEnd;

/// <summary>Runs a command that ends by itself, inside the test's own process.</summary>
internal static class Cli
{
    public static async Task<(int Code, string Output, string Error)> Run(params string[] arguments)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        int code = await CommandLine.Run(arguments, output, error);
        return (code, output.ToString(), error.ToString());
    }
}
