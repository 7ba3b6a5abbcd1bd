namespace PixelBridge.Dmx.Rdm;

/// <summary>E1.20's rules for a request and its reply. For one thread at a time, and not the show's.</summary>
internal sealed class RdmResponder(IRdmNode node)
{
    private const int AllSubDevices = 0xFFFF;
    private const int SlotInfoLength = 5;
    private const int DefaultValueLength = 3;

    private readonly RdmGets _gets = new(node);
    private readonly RdmSets _sets = new(node);
    private readonly Overflows _overflows = new();
    private readonly ParameterData _data = new();

    /// <summary>Null for a message that is damaged, is for another device, or is a broadcast.</summary>
    /// <param name="message">Without its start code, as is the reply.</param>
    public byte[]? Answer(ReadOnlySpan<byte> message, int portAddress, Asker asker)
    {
        if (RdmRequest.Read(message, out RdmRequest request) != DropReason.None) return null;
        Uid to = request.Destination;
        RdmDevice[] devices = [.. node.DevicesOn(portAddress)?.Where(device => to.Reaches(device.Uid)) ?? []];
        if (devices.Length == 0 || (to.IsBroadcast && !request.IsSet)) return null;

        int sent = _overflows.Take(request, asker.At);
        Nack? refusal = CarryOut(request, devices, asker);
        if (to.IsBroadcast) return null;
        return refusal is { } reason ? request.Refuse(reason) : PartAfter(sent, request, asker.At);
    }

    private Nack? CarryOut(in RdmRequest request, RdmDevice[] devices, Asker asker)
    {
        _data.Clear();
        bool isForRoot = request.SubDevice == 0 || (request.IsSet && request.SubDevice == AllSubDevices);
        if (!isForRoot) return Nack.NoSuchSubDevice;
        if (!Enum.IsDefined(request.Pid)) return Nack.UnknownPid;
        return request.IsSet
            ? _sets.CarryOut(devices, request.Pid, request.Data, asker)
            : _gets.Answer(devices[0], request.Pid, request.Data, _data);
    }

    private byte[] PartAfter(int sent, in RdmRequest request, TimeSpan now)
    {
        // The device may have shrunk since the last part.
        ReadOnlySpan<byte> rest = _data.Bytes[Math.Min(sent, _data.Bytes.Length)..];
        if (rest.Length <= RdmRequest.MostData) return request.Reply(ResponseType.Ack, rest);

        // Only the two lists of slots are so long. A part holds whole entries.
        int entry = request.Pid == Pid.SlotInfo ? SlotInfoLength : DefaultValueLength;
        int length = RdmRequest.MostData / entry * entry;
        _overflows.Note(request, sent + length, now);
        return request.Reply(ResponseType.AckOverflow, rest[..length]);
    }
}
