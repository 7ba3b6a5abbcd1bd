namespace PixelBridge.Commands;

/// <summary>Finds a strip's <c>order</c> by lighting one wire byte at a time and asking what shows.</summary>
internal static class OrderDialogue
{
    private const string TryAgain =
        "Type one of those, or its first letter. If pixels differ from each other, 'chip' is wrong.";

    /// <param name="dies">The chip's die letters, in any order.</param>
    /// <param name="light">Lights the byte of this number, from 1.</param>
    /// <returns>Null if the answers ran out.</returns>
    public static async Task<string?> Ask(string dies, Func<int, Task> light, TextReader input, TextWriter output)
    {
        string order = "";
        while (order.Length < dies.Length)
        {
            await light(order.Length + 1);
            string[] left = [.. dies.Order().Except(order).Select(die => NameOf(die, dies))];
            string choices = string.Join(", ", left);
            await output.WriteAsync($"Colour {order.Length + 1} of {dies.Length}: is the strip {choices}? ");
            if ((await input.ReadLineAsync())?.Trim() is not { } answer) return null;

            string? named = Array.Find(left, name => name.StartsWith(answer, StringComparison.OrdinalIgnoreCase));
            if (answer != "" && named is not null) order += named[0];
            else await output.WriteLineAsync(TryAgain);
        }
        return order;
    }

    private static string NameOf(char die, string dies) => die switch
    {
        'r' => "red",
        'g' => "green",
        'b' => "blue",
        'c' => "cool white",
        'a' => "amber",
        _ => dies.Contains('a') ? "warm white" : "white",
    };
}
