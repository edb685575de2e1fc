// Generated from packages/core-spec/proto/annotations.proto by "npm run generate". Do not edit.
/*eslint-disable block-scoped-var, id-length, no-control-regex, no-magic-numbers, no-mixed-operators, no-prototype-builtins, no-redeclare, no-shadow, no-var, sort-vars, default-case, jsdoc/require-param*/
import $protobuf from "protobufjs/minimal.js";

const $Reader = $protobuf.Reader, $Writer = $protobuf.Writer, $util = $protobuf.util;
const $Object = $util.global.Object, $undefined = $util.global.undefined, $Error = $util.global.Error, $RangeError = $util.global.RangeError;

const $root = $protobuf.roots["epochal"] || ($protobuf.roots["epochal"] = {});

export const epochal = $root.epochal = (() => {

    const epochal = {};

    epochal.v1 = (function() {

        const v1 = {};

        v1.Annotations = (function() {

            const Annotations = function (properties) {
                this.texts = [];
                this.escapedTexts = [];
                this.hedDefinitions = [];
                this.description = [];
                this.chNameCounts = [];
                this.chNames = [];
                this.hed = [];
                this.id = [];
                this.locked = [];
                this.itemUnknownFields = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Annotations.prototype.type = "";
            Annotations.prototype.spec = "";
            Annotations.prototype.origTime = null;
            Annotations.prototype.offset = null;
            Annotations.prototype.texts = $util.emptyArray;
            Annotations.prototype.escapedTexts = $util.emptyArray;
            Annotations.prototype.hedVersion = null;
            Annotations.prototype.hedDefinitions = $util.emptyArray;
            Annotations.prototype.unknownFields = 0;
            Annotations.prototype.onset = null;
            Annotations.prototype.duration = null;
            Annotations.prototype.description = $util.emptyArray;
            Annotations.prototype.chNameCounts = $util.emptyArray;
            Annotations.prototype.chNames = $util.emptyArray;
            Annotations.prototype.extras = null;
            Annotations.prototype.hed = $util.emptyArray;
            Annotations.prototype.id = $util.emptyArray;
            Annotations.prototype.locked = $util.emptyArray;
            Annotations.prototype.itemUnknownFields = $util.emptyArray;
            Annotations.prototype.count = null;

            let $oneOfFields;

            // Virtual OneOf for proto3 optional field
            $Object.defineProperty(Annotations.prototype, "_origTime", {
                get: $util.oneOfGetter($oneOfFields = ["origTime"]),
                set: $util.oneOfSetter($oneOfFields)
            });

            // Virtual OneOf for proto3 optional field
            $Object.defineProperty(Annotations.prototype, "_offset", {
                get: $util.oneOfGetter($oneOfFields = ["offset"]),
                set: $util.oneOfSetter($oneOfFields)
            });

            // Virtual OneOf for proto3 optional field
            $Object.defineProperty(Annotations.prototype, "_hedVersion", {
                get: $util.oneOfGetter($oneOfFields = ["hedVersion"]),
                set: $util.oneOfSetter($oneOfFields)
            });

            // Virtual OneOf for proto3 optional field
            $Object.defineProperty(Annotations.prototype, "_count", {
                get: $util.oneOfGetter($oneOfFields = ["count"]),
                set: $util.oneOfSetter($oneOfFields)
            });

            Annotations.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.type != null && $Object.hasOwnProperty.call(message, "type") && message.type !== "")
                    writer.uint32(10).string(message.type);
                if (message.spec != null && $Object.hasOwnProperty.call(message, "spec") && message.spec !== "")
                    writer.uint32(18).string(message.spec);
                if (message.origTime != null && $Object.hasOwnProperty.call(message, "origTime"))
                    writer.uint32(26).string(message.origTime);
                if (message.offset != null && $Object.hasOwnProperty.call(message, "offset"))
                    writer.uint32(34).string(message.offset);
                if (message.texts != null && message.texts.length)
                    for (let i = 0; i < message.texts.length; ++i)
                        writer.uint32(42).string(message.texts[i]);
                if (message.escapedTexts != null && message.escapedTexts.length)
                    writer.uint32(50).uint32s(message.escapedTexts);
                if (message.hedVersion != null && $Object.hasOwnProperty.call(message, "hedVersion"))
                    writer.uint32(56).uint32(message.hedVersion);
                if (message.hedDefinitions != null && message.hedDefinitions.length)
                    writer.uint32(66).uint32s(message.hedDefinitions);
                if (message.unknownFields != null && $Object.hasOwnProperty.call(message, "unknownFields") && message.unknownFields !== 0)
                    writer.uint32(72).uint32(message.unknownFields);
                if (message.onset != null && $Object.hasOwnProperty.call(message, "onset"))
                    $root.epochal.v1.Times.encode(message.onset, writer.uint32(82).fork(), _depth + 1).ldelim();
                if (message.duration != null && $Object.hasOwnProperty.call(message, "duration"))
                    $root.epochal.v1.Times.encode(message.duration, writer.uint32(90).fork(), _depth + 1).ldelim();
                if (message.description != null && message.description.length)
                    writer.uint32(98).uint32s(message.description);
                if (message.chNameCounts != null && message.chNameCounts.length)
                    writer.uint32(106).uint32s(message.chNameCounts);
                if (message.chNames != null && message.chNames.length)
                    writer.uint32(114).uint32s(message.chNames);
                if (message.extras != null && $Object.hasOwnProperty.call(message, "extras"))
                    $root.epochal.v1.Extras.encode(message.extras, writer.uint32(122).fork(), _depth + 1).ldelim();
                if (message.hed != null && message.hed.length)
                    writer.uint32(130).uint32s(message.hed);
                if (message.id != null && message.id.length)
                    writer.uint32(138).uint32s(message.id);
                if (message.locked != null && message.locked.length)
                    writer.uint32(146).bools(message.locked);
                if (message.itemUnknownFields != null && message.itemUnknownFields.length)
                    writer.uint32(154).uint32s(message.itemUnknownFields);
                if (message.count != null && $Object.hasOwnProperty.call(message, "count"))
                    writer.uint32(160).uint32(message.count);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Annotations.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.epochal.v1.Annotations();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.stringVerify()).length)
                                message.type = value;
                            else
                                delete message.type;
                            continue;
                        }
                    case 2: {
                            if (wireType !== 2)
                                break;
                            if ((value = reader.stringVerify()).length)
                                message.spec = value;
                            else
                                delete message.spec;
                            continue;
                        }
                    case 3: {
                            if (wireType !== 2)
                                break;
                            message.origTime = reader.stringVerify();
                            message._origTime = "origTime";
                            continue;
                        }
                    case 4: {
                            if (wireType !== 2)
                                break;
                            message.offset = reader.stringVerify();
                            message._offset = "offset";
                            continue;
                        }
                    case 5: {
                            if (wireType !== 2)
                                break;
                            if (!(message.texts && message.texts.length))
                                message.texts = [];
                            message.texts.push(reader.stringVerify());
                            continue;
                        }
                    case 6: {
                            if (wireType === 2) {
                                if (!(message.escapedTexts && message.escapedTexts.length))
                                    message.escapedTexts = [];
                                reader.uint32s(message.escapedTexts);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.escapedTexts && message.escapedTexts.length))
                                message.escapedTexts = [];
                            message.escapedTexts.push(reader.uint32());
                            continue;
                        }
                    case 7: {
                            if (wireType !== 0)
                                break;
                            message.hedVersion = reader.uint32();
                            message._hedVersion = "hedVersion";
                            continue;
                        }
                    case 8: {
                            if (wireType === 2) {
                                if (!(message.hedDefinitions && message.hedDefinitions.length))
                                    message.hedDefinitions = [];
                                reader.uint32s(message.hedDefinitions);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.hedDefinitions && message.hedDefinitions.length))
                                message.hedDefinitions = [];
                            message.hedDefinitions.push(reader.uint32());
                            continue;
                        }
                    case 9: {
                            if (wireType !== 0)
                                break;
                            if (value = reader.uint32())
                                message.unknownFields = value;
                            else
                                delete message.unknownFields;
                            continue;
                        }
                    case 10: {
                            if (wireType !== 2)
                                break;
                            message.onset = $root.epochal.v1.Times.decode(reader, reader.size(), $undefined, _depth + 1, message.onset);
                            continue;
                        }
                    case 11: {
                            if (wireType !== 2)
                                break;
                            message.duration = $root.epochal.v1.Times.decode(reader, reader.size(), $undefined, _depth + 1, message.duration);
                            continue;
                        }
                    case 12: {
                            if (wireType === 2) {
                                if (!(message.description && message.description.length))
                                    message.description = [];
                                reader.uint32s(message.description);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.description && message.description.length))
                                message.description = [];
                            message.description.push(reader.uint32());
                            continue;
                        }
                    case 13: {
                            if (wireType === 2) {
                                if (!(message.chNameCounts && message.chNameCounts.length))
                                    message.chNameCounts = [];
                                reader.uint32s(message.chNameCounts);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.chNameCounts && message.chNameCounts.length))
                                message.chNameCounts = [];
                            message.chNameCounts.push(reader.uint32());
                            continue;
                        }
                    case 14: {
                            if (wireType === 2) {
                                if (!(message.chNames && message.chNames.length))
                                    message.chNames = [];
                                reader.uint32s(message.chNames);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.chNames && message.chNames.length))
                                message.chNames = [];
                            message.chNames.push(reader.uint32());
                            continue;
                        }
                    case 15: {
                            if (wireType !== 2)
                                break;
                            message.extras = $root.epochal.v1.Extras.decode(reader, reader.size(), $undefined, _depth + 1, message.extras);
                            continue;
                        }
                    case 16: {
                            if (wireType === 2) {
                                if (!(message.hed && message.hed.length))
                                    message.hed = [];
                                reader.uint32s(message.hed);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.hed && message.hed.length))
                                message.hed = [];
                            message.hed.push(reader.uint32());
                            continue;
                        }
                    case 17: {
                            if (wireType === 2) {
                                if (!(message.id && message.id.length))
                                    message.id = [];
                                reader.uint32s(message.id);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.id && message.id.length))
                                message.id = [];
                            message.id.push(reader.uint32());
                            continue;
                        }
                    case 18: {
                            if (wireType === 2) {
                                if (!(message.locked && message.locked.length))
                                    message.locked = [];
                                reader.bools(message.locked);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.locked && message.locked.length))
                                message.locked = [];
                            message.locked.push(reader.bool());
                            continue;
                        }
                    case 19: {
                            if (wireType === 2) {
                                if (!(message.itemUnknownFields && message.itemUnknownFields.length))
                                    message.itemUnknownFields = [];
                                reader.uint32s(message.itemUnknownFields);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.itemUnknownFields && message.itemUnknownFields.length))
                                message.itemUnknownFields = [];
                            message.itemUnknownFields.push(reader.uint32());
                            continue;
                        }
                    case 20: {
                            if (wireType !== 0)
                                break;
                            message.count = reader.uint32();
                            message._count = "count";
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Annotations;
        })();

        v1.Times = (function() {

            const Times = function (properties) {
                this.numeratorSteps = [];
                this.denominators = [];
                this.speltRows = [];
                this.spelt = [];
                this.unknown = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Times.prototype.numeratorSteps = $util.emptyArray;
            Times.prototype.denominators = $util.emptyArray;
            Times.prototype.speltRows = $util.emptyArray;
            Times.prototype.spelt = $util.emptyArray;
            Times.prototype.unknown = $util.emptyArray;

            Times.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.numeratorSteps != null && message.numeratorSteps.length)
                    writer.uint32(10).sint64s(message.numeratorSteps);
                if (message.denominators != null && message.denominators.length)
                    writer.uint32(18).uint64s(message.denominators);
                if (message.speltRows != null && message.speltRows.length)
                    writer.uint32(26).uint32s(message.speltRows);
                if (message.spelt != null && message.spelt.length)
                    for (let i = 0; i < message.spelt.length; ++i)
                        writer.uint32(34).string(message.spelt[i]);
                if (message.unknown != null && message.unknown.length)
                    writer.uint32(42).bools(message.unknown);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Times.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.epochal.v1.Times();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType === 2) {
                                if (!(message.numeratorSteps && message.numeratorSteps.length))
                                    message.numeratorSteps = [];
                                reader.sint64s(message.numeratorSteps);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.numeratorSteps && message.numeratorSteps.length))
                                message.numeratorSteps = [];
                            message.numeratorSteps.push(reader.sint64());
                            continue;
                        }
                    case 2: {
                            if (wireType === 2) {
                                if (!(message.denominators && message.denominators.length))
                                    message.denominators = [];
                                reader.uint64s(message.denominators);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.denominators && message.denominators.length))
                                message.denominators = [];
                            message.denominators.push(reader.uint64());
                            continue;
                        }
                    case 3: {
                            if (wireType === 2) {
                                if (!(message.speltRows && message.speltRows.length))
                                    message.speltRows = [];
                                reader.uint32s(message.speltRows);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.speltRows && message.speltRows.length))
                                message.speltRows = [];
                            message.speltRows.push(reader.uint32());
                            continue;
                        }
                    case 4: {
                            if (wireType !== 2)
                                break;
                            if (!(message.spelt && message.spelt.length))
                                message.spelt = [];
                            message.spelt.push(reader.stringVerify());
                            continue;
                        }
                    case 5: {
                            if (wireType === 2) {
                                if (!(message.unknown && message.unknown.length))
                                    message.unknown = [];
                                reader.bools(message.unknown);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.unknown && message.unknown.length))
                                message.unknown = [];
                            message.unknown.push(reader.bool());
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            return Times;
        })();

        v1.Extras = (function() {

            const Extras = function (properties) {
                this.counts = [];
                this.names = [];
                this.kinds = [];
                this.integers = [];
                this.numbers = [];
                this.strings = [];
                if (properties)
                    for (let keys = $Object.keys(properties), i = 0; i < keys.length; ++i)
                        if (properties[keys[i]] != null && keys[i] !== "__proto__")
                            this[keys[i]] = properties[keys[i]];
            };

            Extras.prototype.counts = $util.emptyArray;
            Extras.prototype.names = $util.emptyArray;
            Extras.prototype.kinds = $util.emptyArray;
            Extras.prototype.integers = $util.emptyArray;
            Extras.prototype.numbers = $util.emptyArray;
            Extras.prototype.strings = $util.emptyArray;

            Extras.encode = function (message, writer, _depth) {
                if (!writer)
                    writer = $Writer.create();
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $util.recursionLimit)
                    throw $Error("max depth exceeded");
                if (message.counts != null && message.counts.length)
                    writer.uint32(10).uint32s(message.counts);
                if (message.names != null && message.names.length)
                    writer.uint32(18).uint32s(message.names);
                if (message.kinds != null && message.kinds.length)
                    writer.uint32(26).int32s(message.kinds);
                if (message.integers != null && message.integers.length)
                    writer.uint32(34).sint32s(message.integers);
                if (message.numbers != null && message.numbers.length)
                    writer.uint32(42).doubles(message.numbers);
                if (message.strings != null && message.strings.length)
                    writer.uint32(50).uint32s(message.strings);
                if (message.$unknowns != null && $Object.hasOwnProperty.call(message, "$unknowns"))
                    for (let i = 0; i < message.$unknowns.length; ++i)
                        writer.raw(message.$unknowns[i]);
                return writer;
            };

            Extras.decode = function (reader, length, _end, _depth, _target) {
                if (!(reader instanceof $Reader))
                    reader = $Reader.create(reader);
                if (_depth === $undefined)
                    _depth = 0;
                if (_depth > $Reader.recursionLimit)
                    throw $Error("max depth exceeded");
                let end, message, value;
                if (length === $undefined)
                    end = reader.len;
                else {
                    end = reader.pos + length;
                    if (end > reader.len)
                        throw $RangeError("index out of range");
                    length = reader.len;
                    reader.len = end;
                }
                message = _target || new $root.epochal.v1.Extras();
                while (reader.pos < end) {
                    let start = reader.pos;
                    let tag = reader.tag();
                    if (tag === _end) {
                        _end = $undefined;
                        break;
                    }
                    let wireType = tag & 7;
                    switch (tag >>>= 3) {
                    case 1: {
                            if (wireType === 2) {
                                if (!(message.counts && message.counts.length))
                                    message.counts = [];
                                reader.uint32s(message.counts);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.counts && message.counts.length))
                                message.counts = [];
                            message.counts.push(reader.uint32());
                            continue;
                        }
                    case 2: {
                            if (wireType === 2) {
                                if (!(message.names && message.names.length))
                                    message.names = [];
                                reader.uint32s(message.names);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.names && message.names.length))
                                message.names = [];
                            message.names.push(reader.uint32());
                            continue;
                        }
                    case 3: {
                            if (wireType === 2) {
                                if (!(message.kinds && message.kinds.length))
                                    message.kinds = [];
                                reader.int32s(message.kinds);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.kinds && message.kinds.length))
                                message.kinds = [];
                            message.kinds.push(reader.int32());
                            continue;
                        }
                    case 4: {
                            if (wireType === 2) {
                                if (!(message.integers && message.integers.length))
                                    message.integers = [];
                                reader.sint32s(message.integers);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.integers && message.integers.length))
                                message.integers = [];
                            message.integers.push(reader.sint32());
                            continue;
                        }
                    case 5: {
                            if (wireType === 2) {
                                if (!(message.numbers && message.numbers.length))
                                    message.numbers = [];
                                reader.doubles(message.numbers);
                                continue;
                            }
                            if (wireType !== 1)
                                break;
                            if (!(message.numbers && message.numbers.length))
                                message.numbers = [];
                            message.numbers.push(reader.double());
                            continue;
                        }
                    case 6: {
                            if (wireType === 2) {
                                if (!(message.strings && message.strings.length))
                                    message.strings = [];
                                reader.uint32s(message.strings);
                                continue;
                            }
                            if (wireType !== 0)
                                break;
                            if (!(message.strings && message.strings.length))
                                message.strings = [];
                            message.strings.push(reader.uint32());
                            continue;
                        }
                    }
                    reader.skipType(wireType, _depth, tag);
                    if (!reader.discardUnknown) {
                        $util.makeProp(message, "$unknowns", false);
                        (message.$unknowns || (message.$unknowns = [])).push(reader.raw(start, reader.pos));
                    }
                }
                if (length !== $undefined) {
                    if (reader.pos !== end)
                        throw $RangeError("index out of range");
                    reader.len = length;
                }
                if (_end !== $undefined)
                    throw $Error("missing end group");
                return message;
            };

            Extras.Kind = (function() {
                const valuesById = $Object.create(null), values = $Object.create(valuesById);
                values[valuesById[0] = "KIND_NULL"] = 0;
                values[valuesById[1] = "KIND_FALSE"] = 1;
                values[valuesById[2] = "KIND_TRUE"] = 2;
                values[valuesById[3] = "KIND_INTEGER"] = 3;
                values[valuesById[4] = "KIND_NUMBER"] = 4;
                values[valuesById[5] = "KIND_STRING"] = 5;
                return values;
            })();

            return Extras;
        })();

        return v1;
    })();

    return epochal;
})();

export {
  $root as default
};

