FROM node:22-slim AS build
WORKDIR /source
COPY . .
RUN npm run pack
# The optional packages are the embedded PostgreSQL.
RUN npm install --prefix /opt/idem --omit=optional --ignore-scripts ./release/idem-[0-9]*.tgz

FROM node:22-slim
COPY --from=build /opt/idem /opt/idem
ENV PATH=/opt/idem/node_modules/.bin:$PATH IDEM_HOST=0.0.0.0
USER node
EXPOSE 4336
HEALTHCHECK --interval=10s --start-period=30s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:4336/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["idem"]
CMD ["serve"]
