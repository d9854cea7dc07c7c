# Debian, because the embedded PostgreSQL needs glibc.
ARG BASE=node:24-bookworm-slim

FROM ${BASE} AS dependencies
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
COPY sdk/package.json sdk/
RUN npm ci --omit=dev --ignore-scripts

FROM ${BASE} AS build
WORKDIR /app
COPY . .
RUN npm run build

FROM ${BASE}
WORKDIR /app
COPY --from=dependencies /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY package.json LICENSE ./
# The embedded PostgreSQL's library links are made now, since the user cannot write here later.
RUN node -e "import('./dist/cli/postgres/binaries.js').then((module) => module.findBinaries())" \
  && chmod +x dist/cli/main.js \
  && ln -s /app/dist/cli/main.js /usr/local/bin/tripline \
  && install -d -o node -g node -m 700 /data
# The user `node`, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
WORKDIR /data
ENV HOST=0.0.0.0 TRIPLINE_DATA_DIR=/data NODE_ENV=production
VOLUME /data
EXPOSE 4680
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + (process.env.PORT || 4680) + '/readyz').then((answer) => process.exit(answer.ok ? 0 : 1))"]
ENTRYPOINT ["tripline"]
CMD ["start"]
