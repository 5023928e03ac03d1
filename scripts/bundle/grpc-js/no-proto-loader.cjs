// grpc-js asks for its loader of .proto files only to serve channelz, and to balance by load reports (ORCA).
throw new Error("the grpc-js in @idem/client reads no load reports; choose a policy such as round_robin");
