using System.Net;
using PixelBridge.Dmx;

namespace PixelBridge.Patching.Plans;

/// <summary>A patch compiled. Nothing in it changes; a reload swaps in another.</summary>
public sealed class Plan
{
    internal Plan(
        string? name, InputSettings input, IPEndPoint? web, IReadOnlyList<OutputPlan> outputs,
        IReadOnlyList<NodePlan> nodes)
    {
        Name = name;
        Input = input;
        Web = web;
        Outputs = outputs;
        Nodes = nodes;
    }

    public string? Name { get; }

    public InputSettings Input { get; }

    /// <summary>Null for off.</summary>
    public IPEndPoint? Web { get; }

    /// <summary>Those of the whole rig, in patch order.</summary>
    public IReadOnlyList<OutputPlan> Outputs { get; }

    /// <summary>One for each node that is named, and one without a name if any output is for every host.</summary>
    public IReadOnlyList<NodePlan> Nodes { get; }

    internal IReadOnlyList<ShowPlan> Shows { get; init; } = [];

    /// <summary>Level n plays the nth of <see cref="Shows"/>.</summary>
    internal Address? ShowChannel { get; init; }

    /// <summary>The keys at the top of the patch, so that an export can say which it leaves out.</summary>
    internal IReadOnlyList<string> TopKeys { get; init; } = [];

    /// <summary>It takes no levels and drives nothing, for a daemon that waits for a patch that can run.</summary>
    /// <param name="awaited">The settings of the patch that cannot run yet, if it is sound.</param>
    internal static Plan WithNoOutputs(IPEndPoint? web, InputSettings? awaited)
    {
        awaited ??= new InputSettings();
        var input = new InputSettings { Protocols = [], Interface = awaited.Interface, Remote = awaited.Remote };
        return new(name: null, input, web, outputs: [], nodes: [new NodePlan(null, [], [])]);
    }

    /// <summary>Null if this host has nothing to drive.</summary>
    public NodePlan? NodeOf(string host) =>
        Nodes.FirstOrDefault(node => string.Equals(node.Name, host, StringComparison.OrdinalIgnoreCase))
        ?? Nodes.FirstOrDefault(node => node.Name is null);

    /// <summary>Its entry, or the defaults for a show that has none.</summary>
    internal ShowPlan ShowNamed(string name) => ShowPlan.Find(Shows, name) ?? new ShowPlan(name);
}
