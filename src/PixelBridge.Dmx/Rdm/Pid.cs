namespace PixelBridge.Dmx.Rdm;

/// <summary>The parameters that are answered, from E1.20 and E1.37-1.</summary>
internal enum Pid
{
    SupportedParameters = 0x0050,
    ParameterDescription = 0x0051,
    DeviceInfo = 0x0060,
    ProductDetails = 0x0070,
    ModelDescription = 0x0080,
    ManufacturerLabel = 0x0081,
    DeviceLabel = 0x0082,
    SoftwareLabel = 0x00C0,
    Personality = 0x00E0,
    PersonalityDescription = 0x00E1,
    StartAddress = 0x00F0,
    SlotInfo = 0x0120,
    SlotDescription = 0x0121,
    DefaultSlotValues = 0x0122,
    FailMode = 0x0141,
    SensorDefinition = 0x0200,
    SensorValue = 0x0201,
    Curve = 0x0343,
    CurveDescription = 0x0344,
    ResponseTime = 0x0345,
    ResponseTimeDescription = 0x0346,
    Identify = 0x1000,
    SelfTest = 0x1020,
    SelfTestDescription = 0x1021,

    /// <summary>Our own, which consoles learn of by its description.</summary>
    Reverse = 0x8000,
}

/// <summary>Why a request is refused.</summary>
internal enum Nack
{
    UnknownPid = 0,
    WrongFormat = 1,
    HardwareFault = 2,
    WriteProtected = 4,
    UnsupportedClass = 5,
    OutOfRange = 6,
    BufferFull = 7,
    NoSuchSubDevice = 9,
}

internal enum ResponseType { Ack = 0, Nack = 2, AckOverflow = 3 }
