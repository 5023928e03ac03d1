// Registers one URI in each of connect-go's protocols, encodings and compressions, and prints what its ID resolves to.
package main

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"os"

	"connectrpc.com/connect"
	idem "idem/v1"
)

func call[Request, Response any](method string, request *Request, options []connect.ClientOption) *Response {
	url := os.Args[1] + "/idem.v1.UriService/" + method
	client := connect.NewClient[Request, Response](http.DefaultClient, url, options...)
	response, err := client.CallUnary(context.Background(), connect.NewRequest(request))
	if err != nil {
		log.Fatal(request, ": ", err)
	}
	return response.Msg
}

func main() {
	plain := connect.WithClientOptions()
	protocols := []connect.ClientOption{plain, connect.WithGRPC(), connect.WithGRPCWeb()}
	count := 0
	for _, protocol := range protocols {
		for _, encoding := range []connect.ClientOption{plain, connect.WithProtoJSON()} {
			for _, compression := range []connect.ClientOption{plain, connect.WithSendGzip()} {
				options := []connect.ClientOption{protocol, encoding, compression}
				request := &idem.RegisterUrisRequest{Uris: []string{fmt.Sprint("urn:go:", count)}}
				ids := call[idem.RegisterUrisRequest, idem.RegisterUrisResponse]("RegisterUris", request, options).Ids
				back := &idem.ResolveUrisRequest{Ids: ids}
				fmt.Println(call[idem.ResolveUrisRequest, idem.ResolveUrisResponse]("ResolveUris", back, options).Uris[0])
				count++
			}
		}
	}
}
