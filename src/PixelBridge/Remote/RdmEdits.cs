using PixelBridge.Dmx.Rdm;
using PixelBridge.Patching.Plans;
using static PixelBridge.Patching.Problems.ProblemList;

namespace PixelBridge.Remote;

/// <summary>The keys that each RDM SET changes. One that asks for what is there already changes none.</summary>
internal static class RdmEdits
{
    public static void Add(PatchChange patch, RdmDevice device, RdmChange change)
    {
        DeskSegment segment = patch.Table.SegmentOf(device);
        switch (change.Pid)
        {
            case Pid.StartAddress when change.Number != device.StartSlot:
                Address start = segment.Start with { Slot = change.Number };
                patch.Move(segment, start);
                patch.Notes.Add(($"the address of {segment.Title}", $"{start}"));
                break;
            case Pid.DeviceLabel when change.Label != device.Label:
                patch.Set(segment, "name", change.Label, isDefault: change.Label == "");
                string place = $"segment {segment.Index + 1} on GPIO {segment.Output.Gpio}";
                patch.Notes.Add(($"the name of {place}", Quote(change.Label)));
                break;
            case Pid.Personality when change.Number != device.Personality:
                SetPersonality(patch, segment, patch.Table.ChoiceOf(device), change.Number);
                break;
            case Pid.Curve when change.Number != device.Curve.Current:
                double gamma = OutputKeys.GammasOf(segment.Output)[change.Number - 1];
                SetOnOutput(patch, segment.Output, "gamma", $"{gamma}", usual: "1");
                break;
            case Pid.ResponseTime when change.Number != device.ResponseTime.Current:
                SetOnOutput(patch, segment.Output, "smooth", change.Number == 1 ? "off" : "on", usual: "off");
                break;
            case Pid.Reverse when change.Number != (device.IsReversed ? 1 : 0):
                string reverse = device.IsReversed ? "no" : "yes";
                patch.Set(segment, "reverse", reverse, isDefault: device.IsReversed);
                patch.Notes.Add(($"'reverse' of {segment.Title}", reverse));
                break;
            case Pid.FailMode when change.FailMode != device.FailMode:
                SetFailMode(patch, segment.Output, device.FailMode, change.FailMode);
                break;
        }
    }

    private static void SetPersonality(PatchChange patch, DeskSegment segment, Choice? choice, int number)
    {
        Personality[] all = segment.PersonalitiesAfter(choice).All;
        var (name, mode) = all[number - 1];
        Mode present = Mode.Of(segment.Layout);
        void Set(string key, Func<Mode, string> textOf, string usual)
        {
            if (textOf(mode) != textOf(present)) patch.Set(segment, key, textOf(mode), textOf(mode) == usual);
        }

        Set("group", each => $"{each.Group}", usual: "1");
        Set("channels", each => each.Channels, usual: segment.Output.Map.Chip.Dies);
        Set("depth", each => $"{each.Depth}", usual: "8");
        Set("effects", each => each.HasEffects ? "on" : "off", usual: "off");
        patch.Choices[segment.Place] = number == 1 ? null : new Choice(name, Patched: all[0].Mode);
        patch.Notes.Add(($"the personality of {segment.Title}", Quote(name)));
    }

    // A new delay alone leaves a fade, a look or a show as it is.
    private static void SetFailMode(PatchChange patch, OutputPlan output, FailMode present, FailMode wanted)
    {
        string onLoss = OutputKeys.OnLossOf(wanted);
        bool isOther = wanted.Scene != present.Scene || onLoss != OutputKeys.OnLossOf(present);
        if (isOther) SetOnOutput(patch, output, "on_loss", onLoss, usual: "hold");
        if (wanted != FailMode.Hold && wanted.Delay != present.Delay)
            SetOnOutput(patch, output, "loss_delay", $"{wanted.Delay / 10.0}s", usual: "0s");
    }

    private static void SetOnOutput(PatchChange patch, OutputPlan output, string key, string text, string usual)
    {
        patch.Set(output, key, text, isDefault: text == usual);
        patch.Notes.Add(($"'{key}' of {Quote(output.Name)}", text));
    }
}
