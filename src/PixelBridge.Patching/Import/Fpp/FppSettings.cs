namespace PixelBridge.Patching.Import;

/// <summary>Falcon Player's lists, from its own files or from a backup, of which nothing else is read.</summary>
internal sealed class FppSettings
{
    private const string OutputsKey = "channelOutputs";
    private const string InputsKey = "channelInputs";

    private static readonly string[] OutputFiles = ["pixel_strings", "bbb_strings", "other", "pwm", "led_panels"];

    /// <param name="outputs">Files such as co-pixelStrings.json, or a backup.</param>
    /// <param name="inputs">ci-universes.json, if there is one. It goes before a backup's own.</param>
    public FppSettings(Json[] outputs, Json[] inputs)
    {
        Json[] backups = [.. outputs.Where(IsBackup)];
        HasBackup = backups.Length > 0;
        Outputs = [.. outputs.SelectMany(OutputsOf)];
        Processors = [.. backups.SelectMany(backup => Entries(backup["outputProcessors"], "outputProcessors"))];
        foreach (Json file in inputs.Where(file => !file[InputsKey].Exists))
            throw file.Wrong($"this has no '{InputsKey}'", "give FPP's ci-universes.json");

        Json[] holders = inputs.Length > 0 ? inputs : [.. backups.Where(backup => backup[InputsKey].Exists)];
        Inputs = holders.Length > 0 ? [.. InputsOf(holders[0][InputsKey])] : null;
    }

    public bool HasBackup { get; }

    public Json[] Outputs { get; }

    /// <summary>Null if they were not given.</summary>
    public Json[]? Inputs { get; }

    /// <summary>Only a backup has them.</summary>
    public Json[] Processors { get; }

    private static bool IsBackup(Json file) => OutputFiles.Any(name => file[OutputsKey][name].Exists);

    private static IEnumerable<Json> OutputsOf(Json file) => IsBackup(file)
        ? OutputFiles.SelectMany(name => Entries(file[OutputsKey][name], OutputsKey))
        : file[OutputsKey].Items;

    // Before FPP 8 a backup had no level for each file of inputs.
    private static IEnumerable<Json> InputsOf(Json inputs) =>
        Entries(inputs["universe_inputs"].Exists ? inputs["universe_inputs"] : inputs, InputsKey);

    // A backup puts each file in a list of one, and a file that was not there as nothing or as empty text.
    private static IEnumerable<Json> Entries(Json value, string key)
    {
        if (value.IsList) return value.Items.SelectMany(item => Entries(item, key));
        if (value[key].Exists) return Entries(value[key], key);
        return value["type"].Exists || value["universes"].Exists || value["outputs"].Exists ? [value] : [];
    }
}
