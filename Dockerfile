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
# The check gets the container's variables, but not its arguments.
HEALTHCHECK --interval=10s --start-period=30s \
  CMD ["idem", "ready", "--flags-from", "/proc/1/cmdline"]
ENTRYPOINT ["idem"]
CMD ["serve"]
